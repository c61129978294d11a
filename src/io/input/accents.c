#include "io/input/accents.h"

#include "io/text.h"

/* The canonical compositions into the letters of `is_letter`. */
static const struct {
    uint32_t accent;
    const char *plain, *composed;
} compositions[] = {
    {0x300, "AEIOUaeiouÜüNnЕИеи", "ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝ"},
    {0x301, "AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωϒГКгк",
     "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώϓЃЌѓќ"},
    {0x302, "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    {0x303, "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"},
    {0x304, "AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyИиУу", "ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳӢӣӮӯ"},
    {0x306, "AaEeGgIiOoUuУИиуЖжАаЕе", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗ"},
    {0x307, "CcEeGgIZzAaOo", "ĊċĖėĠġİŻżȦȧȮȯ"},
    {0x308, "AEIOUaeiouyYΙΥιυϒЕІеіАаӘәЖжЗзИиОоӨөЭэУуЧчЫы", "ÄËÏÖÜäëïöüÿŸΪΫϊϋϔЁЇёїӒӓӚӛӜӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹ"},
    {0x30a, "AaUu", "ÅåŮů"},
    {0x30b, "OoUuУу", "ŐőŰűӲӳ"},
    {0x30c, "CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjHh", "ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞȟ"},
    {0x30f, "AaEeIiOoRrUuѴѵ", "ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ"},
    {0x311, "AaEeIiOoRrUu", "ȂȃȆȇȊȋȎȏȒȓȖȗ"},
    {0x31b, "OoUu", "ƠơƯư"},
    {0x326, "SsTt", "ȘșȚț"},
    {0x327, "CcGgKkLlNnRrSsTtEe", "ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩ"},
    {0x328, "AaEeIiUuOo", "ĄąĘęĮįŲųǪǫ"},
};

/* 0 if there is no such letter. */
static uint32_t composed(uint32_t letter, uint32_t accent) {
    for (size_t i = 0; i < sizeof compositions / sizeof *compositions; i++) {
        const char *results = compositions[i].composed;
        for (const char *plain = compositions[i].plain; compositions[i].accent == accent && *plain;) {
            uint32_t result = next_character(&results);
            if (next_character(&plain) == letter)
                return result;
        }
    }
    return 0;
}

uint32_t next_composed(const char **at) {
    uint32_t character = next_character(at);
    while (character && (unsigned char)**at == 0xcc) {
        const char *after = *at;
        uint32_t both = composed(character, next_character(&after));
        if (!both)
            break;
        character = both;
        *at = after;
    }
    return character;
}

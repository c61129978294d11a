/* qelim smt: feeds a script to a session as it arrives, so that a program can converse over pipes. */
#include "cli/commands/run.h"
#include "cli/console.h"
#include "cli/watchdog.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void respond(void *data, const char *response) {
    print_answer(response, *(const bool *)data);
}

static qe_status feed(const Run *run, qe_session *session, const char *text, size_t size, bool last) {
    watchdog_begin_work();
    qe_status status = qe_session_feed(run->context, session, text, size, last);
    watchdog_end_work();
    return status;
}

static qe_status feed_stream(const Run *run, qe_session *session, const InputSource *source) {
    static char piece[1 << 20];
    for (;;) {
        ssize_t size = read(source->descriptor, piece, sizeof piece);
        if (size < 0 && errno == EINTR)
            continue;
        if (size < 0)
            fail(QE_BAD_INPUT, "cannot read '%s': %s", source->name, strerror(errno));
        qe_status status = feed(run, session, piece, (size_t)size, size == 0);
        if (size == 0 || qe_session_finished(session) || status == QE_LIMIT || status == QE_INTERNAL)
            return status;
    }
}

int command_smt(const Arguments *arguments) {
    Run run = run_start(arguments);
    InputSource source = run_source(&run, true);
    qe_session *session = NULL;
    /* A program that converses through a terminal needs whole responses. */
    bool whole = argument(arguments, "all") || (!source.text && isatty(source.descriptor));
    run_check(&run, qe_session_new(run.context, source.name, respond, &whole, &session));
    watchdog_end_work();
    qe_status status = source.text ? feed(&run, session, source.text, strlen(source.text), true)
                                   : feed_stream(&run, session, &source);
    watchdog_stop();
    run_report(&run);
    /* The script has answered a bad command with (error ...) already. */
    if (status != QE_BAD_INPUT)
        run_check(&run, status);
    return (int)status;
}

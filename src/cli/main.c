#include "cli/arguments.h"
#include "cli/commands/goal.h"
#include "cli/console.h"
#include "cli/help.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define ONE_INPUT "(FILE | - | -e TEXT)"

const Command commands[] = {
    {"eliminate", ELIMINATE, ONE_INPUT, "print an equivalent formula without quantifiers",
     "qelim -e 'exists x. x^2 + p*x + q = 0'", "or fixing some variables", command_eliminate},
    {"decide", DECIDE, ONE_INPUT, "print true or false; free variables are read as existential",
     "qelim decide --witness -e 'forall x. x^4 - 3*x + 1 > 0'", "bounding or fixing some variables",
     command_decide},
    {"prove", PROVE, ONE_INPUT, "print a proof or a counterexample; free variables are universal",
     "qelim prove -e 'a > 0 and b > 0 -> a/b + b/a >= 2'", "or 'qelim decide' for the truth alone",
     command_prove},
    {"solve", SOLVE, ONE_INPUT, "print the solutions of a system for each region of its parameters",
     "qelim solve --params t -e 'x^2 + y^2 = 1 and x + y = t'", "or fixing some parameters", command_solve},
    {"minimize", MINIMIZE, ONE_INPUT, "print the exact global minimum of a term, and where it is attained",
     "qelim minimize --params a -e 'x^2 + a*x subject to 0 <= x <= 1'", "bounding or fixing some variables",
     command_optimise},
    {"maximize", MAXIMIZE, ONE_INPUT, "print the exact global maximum of a term, and where it is attained",
     "qelim maximize -e 'x + y subject to x^2 + y^2 = 1'", "bounding or fixing some variables",
     command_optimise},
    {"cad", CAD, ONE_INPUT, "print the cells of a decomposition, with sample points",
     "qelim cad -e 'x^2 + y^2 < 1'", "another --order, or fixing some variables", command_cad},
    {"smt", SMT, ONE_INPUT, "run an SMT-LIB 2.6 script as a solver does", "qelim smt script.smt2",
     "bounding or fixing some variables", command_smt},
    {"bench", BENCH, "PATH...", "compare methods and other programs on a set of problems",
     "qelim bench --timeout 5 --plot solved.svg benchmarks/problems", NULL, command_bench},
    {0},
};

/* The solver allocates and frees in bursts; by default glibc would go to the kernel for each. Races
 * keep many threads alive, and two that run at once should seldom share an arena. */
static void tune_allocator(void) {
#ifdef __GLIBC__
    mallopt(M_TOP_PAD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    /* Each arena reserves up to 128 MB of address space, so under a limit of that there is just one. */
    struct rlimit space;
    bool limited = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
    mallopt(M_ARENA_MAX, limited ? 1 : (int)sysconf(_SC_NPROCESSORS_ONLN) * 32);
#endif
}

static int run(Arguments *arguments) {
    if (argument(arguments, "help")) {
        print_help(arguments->command_is_named ? arguments->command : NULL);
    } else if (argument(arguments, "version")) {
        print_line(format("qelim %s", qe_version()));
    } else {
        follow_goal(arguments);
        return arguments->command->run(arguments);
    }
    return QE_OK;
}

int main(int argc, char **argv) {
    static Arguments arguments;
    tune_allocator();
    console_start();
    arguments_parse(&arguments, argc, argv);
    /* All output has been flushed, and the destructors of the shared libraries would only cost time. */
    quick_exit(run(&arguments));
}

/* SMT-LIB's terms, and the commands that declare and assert. Problem files and scripts both use them. */
#ifndef QELIM_IO_SMTLIB_READER_H
#define QELIM_IO_SMTLIB_READER_H

#include "io/input/term.h"
#include "io/smtlib/division.h"
#include "io/smtlib/sexpr.h"

/* A conjunction or disjunction that has a name and is not yet built. A chain of them, each naming the one
 * before, would be copied at every link. */
typedef struct Junction Junction;

/* Of sort Bool if it has a formula or a junction, else of sort Real. */
typedef struct {
    const Formula *formula;
    Junction *junction;
    Term term;
} Value;

/* What a declared or defined name means; its symbol's `global`. */
typedef struct {
    Symbol *symbol;
    Var var; /* of a declared constant, else NO_VAR. A Boolean one is true where it is positive. */
    Value value;
    const Node *parameters, *body; /* of a function with parameters, which is expanded at each use */
    const char *refusal;           /* of a name outside real arithmetic: the error that a use of it draws */
    bool is_weak;                  /* a datatype brought the name, and a later declaration may take it */
} Declaration;

/* How long the reader's lists were. */
typedef struct {
    int declarations, assertions, definitions, divisions, variables, commands, objectives;
} SmtMark;

/* A command whose effect lasts. Running these again in a new store gives the same state. */
typedef struct {
    int from, to;
    int assertions; /* how many there were before it */
    bool asserts;   /* and the assertion stands */
    bool declares;
    bool optimises;
    const char *name;  /* of the assertion, or NULL */
    double total_cost; /* of this and the earlier ones, in the builder's words */
} SmtCommand;

typedef struct {
    Term term;
    bool maximises;
    const char *text;
    int place;
} SmtObjective;

typedef struct {
    SmtMark mark;
    int64_t levels;
} SmtScope;

typedef struct {
    Store *store;
    Source *source;
    Builder builder;
    SymbolTable symbols;
    SymbolTable sorts; /* the defined ones; the declaration of a Boolean one has a formula */
    Tree tree;
    VEC(Declaration *) declarations;
    FormulaVec assertions;
    VEC(SmtObjective) objectives;
    Divisions divisions;
    VEC(SmtCommand) commands;
    VEC(SmtScope) scopes;
    int64_t levels;           /* that were pushed */
    bool global_declarations; /* they outlast their level */
    bool met_foreign;         /* the last error was about a sort or function outside real arithmetic */
    bool bare;                /* an unknown name declares a real constant */
    int command_end;          /* of the expression that was parsed last */
    int frame;                /* local names of other frames are out of sight */
    int frames;               /* made so far */
    int binders;              /* quantifiers and function bodies around the current term */
} SmtReader;

void smt_start(SmtReader *reader, Source *source);
/* Frees the previous expression's tree, and parses this one. */
Node *smt_parse(SmtReader *reader, int from, int to);
SmtMark smt_mark(const SmtReader *reader);
/* Forgets all that was declared and asserted since the mark. */
void smt_rewind(SmtReader *reader, SmtMark mark);
/* Runs a command that declares, defines, asserts, pushes, pops or resets; false for any other. */
bool smt_change(SmtReader *reader, const Node *command);
/* The builder's words that the lasting commands took. */
double smt_cost(const SmtReader *reader);
_Noreturn void smt_unknown_command(SmtReader *reader, const Node *command);
/* The declared constants. */
VarVec smt_constants(SmtReader *reader);
/* `f` with the variables bound that name its terms. */
const Formula *smt_closed(SmtReader *reader, const Formula *f);
const Formula *smt_asserted(SmtReader *reader);
Objective smt_objective(SmtReader *reader, const SmtObjective *stated);

Declaration *smt_declare(SmtReader *reader, const Node *name, Value value, Var var);
/* Declares a real constant for a variable that exists already. */
void smt_adopt(SmtReader *reader, Var var);
/* The first argument of a list; fails unless the list has so many arguments. */
const Node *smt_arguments(SmtReader *reader, const Node *list, int least, int most);
/* Whether the sort is Bool; fails unless it is that or Real. */
bool smt_sort_is_bool(SmtReader *reader, const Node *sort);
/* Whether it is a sort that SMT-LIB or a declaration gives, other than Real and Bool. */
bool smt_sort_is_foreign(SmtReader *reader, const Node *sort);
/* The value, which is that of `term`; fails unless it has this sort. */
Value smt_of_sort(SmtReader *reader, Value value, const Node *term, const Node *sort);
Value smt_variable(SmtReader *reader, Var var, bool is_bool);
bool smt_truth_value(SmtReader *reader, const Node *node);
/* A numeral up to `most`. */
int smt_numeral(SmtReader *reader, const Node *node, int most);

/* Never a junction. */
Value smt_value(SmtReader *reader, const Node *node);
/* For a term that is given a name: perhaps a junction. */
Value smt_lazy_value(SmtReader *reader, const Node *node);
const Formula *smt_build_junction(SmtReader *reader, Junction *junction);
const Formula *smt_formula(SmtReader *reader, const Node *node);
Term smt_term(SmtReader *reader, const Node *node);
/* Applies an operator of the theory; false if the list's head is none. */
bool smt_apply_operator(SmtReader *reader, const Node *list, Value *result);
bool smt_is_operator(const char *name);
/* The value of a function's body, with a new variable for each parameter. */
Value smt_generic_value(SmtReader *reader, const Node *parameters, const Node *body);

#endif

#include "io/report/proof/expr_text.h"

#include "io/output/polynomial.h"

typedef enum {
    AT_ARROW,
    AT_OR,
    AT_AND,
    AT_NOT,
    AT_COMPARISON,
    AT_SUM,
    AT_PRODUCT,
    AT_SIGN,
    AT_POWER,
    AT_CALL,
    AT_ATOM
} Tightness;

typedef struct {
    Brackets text;
    Tightness own, left, right; /* an operand that is looser gets brackets */
} ExprShape;

static ExprShape root_shape(const Writer *writer, int degree) {
    Store *store = writer->store;
    if (writer->format == FORMAT_COQ)
        return (ExprShape){
            {degree == 2 ? "sqrt " : store_printf(store, "root %d ", degree), "", ""}, AT_CALL, AT_ATOM, 0};
    if (degree == 2)
        return (ExprShape){writer->notation->sqrt, AT_ATOM, 0, 0};
    if (writer->format == FORMAT_LATEX)
        return (ExprShape){{store_printf(store, "\\sqrt[%d]{", degree), "", "}"}, AT_ATOM, 0, 0};
    return (ExprShape){{"", "", store_printf(store, "^(1/%d)", degree)}, AT_POWER, AT_CALL, 0};
}

static ExprShape function_shape(const Writer *writer, ExprKind kind) {
    const char *name = kind == EXPR_ABS ? "abs" : kind == EXPR_MIN ? "min" : "max";
    bool is_latex = writer->format == FORMAT_LATEX;
    if (writer->format == FORMAT_COQ)
        return (ExprShape){{store_printf(writer->store, "R%s ", name), " ", ""}, AT_CALL, AT_ATOM, AT_ATOM};
    if (is_latex && kind == EXPR_ABS)
        return (ExprShape){{"\\left|", "", "\\right|"}, AT_ATOM, 0, 0};
    return (ExprShape){
        {store_printf(writer->store, "%s%s(", is_latex ? "\\" : "", name), ", ", ")"}, AT_ATOM, 0, 0};
}

static ExprShape shape_of(Writer *writer, const Expr *e) {
    const Notation *notation = writer->notation;
    bool is_latex = writer->format == FORMAT_LATEX;
    switch (e->kind) {
    case EXPR_NUMBER:
        return (ExprShape){{write_poly(writer, e->number), "", ""}, AT_ATOM, 0, 0};
    case EXPR_VARIABLE:
        return (ExprShape){{writer_name(writer, e->value), "", ""}, AT_ATOM, 0, 0};
    case EXPR_NEGATIVE:
        return (ExprShape){{"-", "", ""}, AT_SIGN, AT_POWER, 0};
    case EXPR_SUM:
    case EXPR_DIFFERENCE:
        return (ExprShape){{"", e->kind == EXPR_SUM ? " + " : " - ", ""}, AT_SUM, AT_SUM, AT_PRODUCT};
    case EXPR_PRODUCT: {
        const Expr *next = e->right->kind == EXPR_POWER ? e->right->left : e->right;
        const char *times = is_latex && next->kind == EXPR_NUMBER ? " \\cdot " : notation->times;
        return (ExprShape){{"", times, ""},
                           AT_PRODUCT,
                           AT_PRODUCT,
                           is_latex && next->kind == EXPR_QUOTIENT ? AT_PRODUCT : AT_POWER};
    }
    case EXPR_QUOTIENT:
        return (ExprShape){notation->fraction, AT_PRODUCT, is_latex ? 0 : AT_PRODUCT,
                           is_latex ? 0 : AT_POWER};
    case EXPR_POWER:
        return (ExprShape){
            {"", "",
             store_printf(writer->store, "%s%d%s", notation->power.between, e->value, notation->power.close)},
            AT_POWER,
            AT_CALL,
            0};
    case EXPR_ROOT:
        return root_shape(writer, e->value);
    case EXPR_COMPARISON:
        return (ExprShape){notation->relations[e->value], AT_COMPARISON, AT_SUM, AT_SUM};
    case EXPR_FALSE:
    case EXPR_TRUE:
        return (ExprShape){{notation->truth[e->kind == EXPR_TRUE], "", ""}, AT_ATOM, 0, 0};
    case EXPR_NOT:
        return (ExprShape){{"~ ", "", ""}, AT_NOT, AT_ATOM, 0};
    case EXPR_AND:
        return (ExprShape){{"", " /\\ ", ""}, AT_AND, AT_NOT, AT_AND};
    case EXPR_OR:
        return (ExprShape){{"", " \\/ ", ""}, AT_OR, AT_AND, AT_OR};
    case EXPR_IMPLIES:
        return (ExprShape){{"", " -> ", ""}, AT_ARROW, AT_OR, AT_ARROW};
    default:
        return function_shape(writer, e->kind);
    }
}

static void add_expr(Writer *writer, Text *out, const Expr *e, Tightness least) {
    Store *store = writer->store;
    ExprShape shape = shape_of(writer, e);
    spend(store, 100);
    text_add(store, out, shape.own < least ? "(" : "");
    text_add(store, out, shape.text.open);
    if (e->left)
        add_expr(writer, out, e->left, shape.left);
    if (e->right) {
        text_add(store, out, shape.text.between);
        bool begins_with_sign = false;
        for (const Expr *first = e->right; first && e->kind <= EXPR_DIFFERENCE; first = first->left) {
            begins_with_sign = first->kind == EXPR_NEGATIVE;
            if (first->kind != EXPR_PRODUCT && first->kind != EXPR_QUOTIENT)
                break;
        }
        add_expr(writer, out, e->right, begins_with_sign ? AT_ATOM : shape.right);
    }
    text_add(store, out, shape.text.close);
    text_add(store, out, shape.own < least ? ")" : "");
}

const char *expr_text(Writer *writer, const Expr *e) {
    Text text = {0};
    add_expr(writer, &text, e, AT_ARROW);
    return text_finish(writer->store, &text);
}

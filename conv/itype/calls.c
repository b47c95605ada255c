/* The functions of I-types. */
#include "base/spelling.h"
#include "conv/itype/itype.h"

typedef struct Function {
    const char *name;
    const char *by_value_name; /* its S form; either name may be NULL */
    const Operation *operation;
    size_t optional; /* how many of the last arguments may be left out */
    int otherwise;   /* what stands for those */
} Function;

/* Under its first name a function takes its arguments whole, and under its second by value. */
static const Function functions[] = {
    {"CHANGE", "CHANGES", &operation_change, 0, 0},
    {"CHAR", NULL, &operation_character, 0, 0},
    {"CONVERT", "CONVERTS", &operation_map_characters, 0, 0},
    {"COUNT", "COUNTS", &operation_count, 0, 0},
    {"DCOUNT", "DCOUNTS", &operation_count_fields, 0, 0},
    {"DOWNCASE", "DOWNCASES", &operation_downcase, 0, 0},
    {"EXTRACT", NULL, &operation_extract, 2, 0},
    {"FIELD", "FIELDS", &operation_field, 1, 1},
    {"INDEX", "INDEXS", &operation_index, 1, 1},
    {"LEN", "LENS", &operation_length, 0, 0},
    {"NOT", "NOTS", &operation_not, 0, 0},
    {"NUM", "NUMS", &operation_is_numeric, 0, 0},
    {"STR", "STRS", &operation_replicate, 0, 0},
    {"TRIM", "TRIMS", &operation_trim, 0, 0},
    {"UPCASE", "UPCASES", &operation_upcase, 0, 0},
    {NULL, "ABS", &operation_magnitude, 0, 0},
    {NULL, "ABSS", &operation_magnitude, 0, 0},
    {NULL, "ADDS", &operation_add, 0, 0},
    {NULL, "ANDS", &operation_and, 0, 0},
    {NULL, "CATS", &operation_concatenate, 0, 0},
    {NULL, "DIVS", &operation_divide, 0, 0},
    {NULL, "EQS", &operation_equal, 0, 0},
    {NULL, "FMT", &operation_format, 0, 0},
    {NULL, "FMTS", &operation_format, 0, 0},
    {NULL, "GES", &operation_at_least, 0, 0},
    {NULL, "GTS", &operation_greater, 0, 0},
    {NULL, "ICONV", &operation_iconv, 0, 0},
    {NULL, "ICONVS", &operation_iconv, 0, 0},
    {NULL, "IFS", &operation_choose_each, 0, 0},
    {NULL, "INT", &operation_integer_part, 0, 0},
    {NULL, "INTS", &operation_integer_part, 0, 0},
    {NULL, "LES", &operation_at_most, 0, 0},
    {NULL, "LTS", &operation_less, 0, 0},
    {NULL, "MOD", &operation_remainder, 0, 0},
    {NULL, "MODS", &operation_remainder, 0, 0},
    {NULL, "MULS", &operation_multiply, 0, 0},
    {NULL, "NES", &operation_not_equal, 0, 0},
    {NULL, "OCONV", &operation_oconv, 0, 0},
    {NULL, "OCONVS", &operation_oconv, 0, 0},
    {NULL, "ORS", &operation_or, 0, 0},
    {NULL, "POS", &operation_index, 1, 1},
    {NULL, "SUBS", &operation_subtract, 0, 0},
    {NULL, "SUBSTRINGS", &operation_substring, 0, 0},
    {NULL, "SUM", &operation_sum_lowest, 0, 0},
    {NULL, "SUMMATION", &operation_sum, 0, 0},
    {NULL, "TRIM$", &operation_trim_ends, 0, 0},
};

/* arguments: expression {',' expression} ')' */
static const Step *parse_arguments(Parser *parser, const Function *function, Manner manner,
                                   Error *error) {
    Builder *builder = &parser->builder;
    size_t arity = function->operation->arity;
    const Step *operands[OPERAND_LIMIT] = {0};
    for (size_t i = 0; i < arity; i++) {
        if (i == 0 || itype_accept(parser->scanner, ",")) {
            operands[i] = itype_expression(parser, error);
        } else if (i >= arity - function->optional) {
            operands[i] = build_integer(builder, function->otherwise, error);
        } else {
            scanner_set_expected(parser->scanner, "',' and another argument", error);
        }
        if (!operands[i]) {
            return NULL;
        }
    }
    Step *step = itype_apply(builder, function->operation, manner, operands, error);
    return itype_prepare(builder, step, operands[1], error) &&
                   itype_expect(parser->scanner, ")", error)
               ? step
               : NULL;
}

static const Step *parse_reuse(Parser *parser, Error *error) {
    Builder *builder = &parser->builder;
    const Step *operand = itype_operand(builder, BY_VALUE, itype_expression(parser, error), error);
    return operand && itype_expect(parser->scanner, ")", error)
               ? build_repeat(builder, operand, REPEAT_BOTH | REPEAT_LAST, error)
               : NULL;
}

static const Step *parse_clock(Parser *parser, ClockReading reading, Error *error) {
    return itype_expect(parser->scanner, ")", error) ? build_clock(&parser->builder, reading, error)
                                                     : NULL;
}

static const Step *parse_date(Parser *parser, Error *error) {
    return parse_clock(parser, READING_DAY, error);
}

static const Step *parse_time(Parser *parser, Error *error) {
    return parse_clock(parser, READING_SECOND, error);
}

static const Step *refuse_subr(Parser *parser, Error *error) {
    Scanner ahead = *parser->scanner;
    scanner_skip_blanks(&ahead);
    Slice routine = itype_peek_word(&ahead);
    if (!scanner_at_literal(&ahead) || scanner_literal(&ahead, &routine, error)) {
        error_set(error, 0, "SUBR calls the BASIC routine '%.*s', and there is no BASIC here",
                  SLICE_ARGS(routine));
        error_hint(error, "write what the routine does as an expression");
    }
    return NULL;
}

/* Functions whose arguments are not simply operands. */
static const struct {
    const char *name;
    const Step *(*parse)(Parser *parser, Error *error);
} special_functions[] = {
    {"DATE", parse_date},  {"TIME", parse_time},   {"REUSE", parse_reuse},
    {"SUBR", refuse_subr}, {"TRANS", itype_trans}, {"XLATE", itype_trans},
};

static bool is_called(const char *known, Spelling *name) {
    if (known) {
        spelling_consider(name, slice_of(known));
    }
    return known && slice_equal_any_case(slice_of(known), name->typed);
}

const Step *itype_call(Parser *parser, Error *error) {
    Scanner *scanner = parser->scanner;
    Spelling name = spelling_of(itype_peek_word(scanner));
    Slice start = scanner->rest;
    scanner_skip(scanner, name.typed.length);
    itype_accept(scanner, "(");
    for (size_t i = 0; i < COUNT_OF(special_functions); i++) {
        if (is_called(special_functions[i].name, &name)) {
            return special_functions[i].parse(parser, error);
        }
    }
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        bool whole = is_called(functions[i].name, &name);
        if (whole || is_called(functions[i].by_value_name, &name)) {
            return parse_arguments(parser, &functions[i], whole ? AS_WHOLE : BY_VALUE, error);
        }
    }
    scanner->rest = start;
    error_set(error, 0, "there is no function named '%.*s'", SLICE_ARGS(name.typed));
    spelling_suggest(&name, error);
    return NULL;
}

#include "conv/infix.h"

/* A name stands before any other that is the start of it. */
static const Infix common[] = {
    {"*", PRIORITY_PRODUCT, &operation_multiply},
    {"/", PRIORITY_PRODUCT, &operation_divide},
    {"+", PRIORITY_SUM, &operation_add},
    {"-", PRIORITY_SUM, &operation_subtract},
    {":", PRIORITY_CONCATENATION, &operation_concatenate},
    {"<=", PRIORITY_RELATION, &operation_at_most},
    {"=<", PRIORITY_RELATION, &operation_at_most},
    {"LE", PRIORITY_RELATION, &operation_at_most},
    {">=", PRIORITY_RELATION, &operation_at_least},
    {"=>", PRIORITY_RELATION, &operation_at_least},
    {"GE", PRIORITY_RELATION, &operation_at_least},
    {"<>", PRIORITY_RELATION, &operation_not_equal},
    {"#", PRIORITY_RELATION, &operation_not_equal},
    {"NE", PRIORITY_RELATION, &operation_not_equal},
    {"<", PRIORITY_RELATION, &operation_less},
    {"LT", PRIORITY_RELATION, &operation_less},
    {">", PRIORITY_RELATION, &operation_greater},
    {"GT", PRIORITY_RELATION, &operation_greater},
    {"=", PRIORITY_RELATION, &operation_equal},
    {"EQ", PRIORITY_RELATION, &operation_equal},
    {"AND", PRIORITY_AND, &operation_and},
    {"&", PRIORITY_AND, &operation_and},
    {"OR", PRIORITY_OR, &operation_or},
    {"!", PRIORITY_OR, &operation_or},
};

static const Infix *accept_among(Scanner *scanner, AcceptWord *accept, const Infix *table,
                                 size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (accept(scanner, table[i].name)) {
            return &table[i];
        }
    }
    return NULL;
}

const Infix *infix_accept(Scanner *scanner, AcceptWord *accept, const Infix *own,
                          size_t own_count) {
    const Infix *infix = accept_among(scanner, accept, own, own_count);
    return infix ? infix : accept_among(scanner, accept, common, COUNT_OF(common));
}

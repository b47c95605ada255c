/* The C code: attributes, literals and separators, joined value by value. */
#include "conv/codes/table.h"
#include "conv/expression/builder.h"

/* piece: attribute number | literal | '*' | any other character, which stands for itself */
static const Step *parse_piece(Builder *builder, Error *error) {
    Scanner *scanner = builder->scanner;
    if (at_plain_operand(scanner)) {
        return parse_plain_operand(builder, error);
    }
    if (scanner_accept(scanner, "*")) {
        return build_leaf(builder, &operation_previous, error);
    }
    Slice separator = scanner_take_character(scanner);
    if (separator.length == 0) {
        scanner_set_expected(scanner, "an attribute number, a literal or a separator", error);
        return NULL;
    }
    return build_text(builder, separator, error);
}

/* code: 'C' {piece | ';'} */
static bool parse(Scanner *scanner, void *form, Error *error) {
    /* D3's CALL would otherwise be read as C with the separators A, L, L and a blank. */
    if (scanner_accept(scanner, "ALL ")) {
        return FAIL(error, "CALL names a BASIC routine, and there is no BASIC here");
    }
    Builder builder = builder_start(scanner, form);
    const Step *joined = NULL;
    while (!scanner_at_end(scanner)) {
        if (scanner_accept(scanner, ";")) {
            continue;
        }
        const Step *piece = parse_piece(&builder, error);
        joined =
            joined ? build_binary(&builder, &operation_concatenate, joined, piece, error) : piece;
        if (!joined) {
            return false;
        }
    }
    return joined ? builder_finish(&builder, joined, error)
                  : scanner_expected(scanner, "an attribute number or a literal", error);
}

const CodeKind concatenate_code = {
    .form_size = sizeof(Expression),
    .parse = parse,
    .compute = expression_compute,
};

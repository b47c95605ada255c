/* Operands: text, numbers, A forms, and PQN's references. */
#include "tcl/proc/parse/parser.h"

#define SIGNS SLICE("%#&!") /* in the order of OperandKind, from OPERAND_INPUT */

bool parser_at_reference(const Parser *parser) {
    size_t signs = 0;
    while (slice_has(SIGNS, parser_peek(parser, signs))) {
        signs++;
    }
    return parser->source->dialect == DIALECT_PQN && signs > 0 &&
           is_digit(parser_peek(parser, signs));
}

bool parser_at_number(const Parser *parser) {
    return is_digit(parser_peek(parser, 0)) || parser_at_reference(parser);
}

bool parser_at_quote(const Parser *parser) {
    char quote = parser_peek(parser, 0);
    return is_quote(quote) && slice_has(slice_drop(parser->rest, 1), quote);
}

/* The text between the next byte and its twin. */
static Slice take_enclosed(Parser *parser) {
    char closer = parser_take(parser, 1).data[0];
    Slice text = parser_take(parser, slice_find(parser->rest, closer));
    (void)parser_take(parser, 1);
    return text;
}

Operand *operand_of_text(Parser *parser, Slice text, Error *error) {
    Operand *operand = ARENA_NEW(parser->arena, Operand, 1, error);
    if (operand) {
        *operand = (Operand){.kind = OPERAND_TEXT, .text = text};
    }
    return operand;
}

/* reference: ('%' | '#' | '!') number | '&' [number '.'] number */
static Operand *operand_reference(Parser *parser, Error *error) {
    if (!parser_at_reference(parser)) {
        (void)parser_expected(parser, "a reference such as %1", error);
        return NULL;
    }
    Operand *operand = ARENA_NEW(parser->arena, Operand, 1, error);
    if (!operand || !parser_descend(parser, error)) {
        return NULL;
    }
    operand->kind = (OperandKind)(OPERAND_INPUT + slice_find(SIGNS, parser_peek(parser, 0)));
    (void)parser_take(parser, 1);
    operand->number = operand_number(parser, error);
    if (operand->number && operand->kind == OPERAND_FILE && parser_accept(parser, ".")) {
        operand->file = operand->number;
        operand->number = operand_number(parser, error);
    }
    parser->depth--;
    return operand->number ? operand : NULL;
}

/* converted: reference [':' code ':' | ';' code ';'] */
Operand *operand_converted(Parser *parser, Error *error) {
    Operand *operand = operand_reference(parser, error);
    char sign = parser_peek(parser, 0);
    if (operand && (sign == ':' || sign == ';') && slice_has(slice_drop(parser->rest, 1), sign)) {
        operand->conversion = take_enclosed(parser);
        operand->converts_input = sign == ';';
    }
    return operand;
}

Operand *operand_destination(Parser *parser, Error *error) {
    parser_skip_blanks(parser);
    if (parser_peek(parser, 0) == '!') {
        (void)parser_expected(parser, "a reference to a buffer", error);
        return NULL;
    }
    return operand_reference(parser, error);
}

/* number: digits | reference */
Operand *operand_number(Parser *parser, Error *error) {
    if (!parser_at_number(parser)) {
        (void)parser_expected(parser, "a number", error);
        return NULL;
    }
    return parser_at_reference(parser)
               ? operand_reference(parser, error)
               : operand_of_text(parser, slice_take_while(&parser->rest, is_digit), error);
}

/* word: reference | quoted text | bare text */
Operand *operand_word(Parser *parser, const char *stops, Error *error) {
    if (parser_at_reference(parser)) {
        return operand_reference(parser, error);
    }
    if (parser_at_quote(parser)) {
        return operand_of_text(parser, take_enclosed(parser), error);
    }
    Slice text = parser_take_until(parser, stops);
    if (text.length == 0) {
        (void)parser_expected(parser, "a value", error);
        return NULL;
    }
    return operand_of_text(parser, text, error);
}

static bool parse_count(Parser *parser, size_t *count, Error *error) {
    Parser start = *parser;
    return slice_to_count(slice_take_while(&parser->rest, is_digit), PARAMETER_LIMIT, count) ||
           parser_expected(&start, "a number up to a million", error);
}

/* extract: [n] [',' m] | '(' [s] [',' m] ')' */
bool parse_extract(Parser *parser, Extract *extract, Error *error) {
    *extract = (Extract){.is_column = parser_accept(parser, "("), .length = SIZE_MAX};
    extract->has_start = is_digit(parser_peek(parser, 0));
    return (!extract->has_start || parse_count(parser, &extract->start, error)) &&
           (!parser_accept(parser, ",") || parse_count(parser, &extract->length, error)) &&
           (!extract->is_column || parser_expect(parser, ")", error));
}

Operand *operand_extract(Parser *parser, Error *error) {
    Operand *operand = ARENA_NEW(parser->arena, Operand, 1, error);
    if (!operand || !parse_extract(parser, &operand->extract, error)) {
        return NULL;
    }
    operand->kind = OPERAND_EXTRACT;
    return operand;
}

#include "dict/prime.h"

#include "base/text.h"

/* The attributes of a D or I item. */
enum {
    TYPE = 1,
    LOCATION = 2,
    CONVERSION = 3,
    HEADING = 4,
    FORMAT = 5,
    DEPTH = 6,
    ASSOCIATION = 7
};

static const struct {
    const char *flag;
    Depth depth;
} depths[] = {
    {"", DEPTH_UNSAID},     {"S", DEPTH_SINGLE},    {"M", DEPTH_MULTIPLE},
    {"MV", DEPTH_MULTIPLE}, {"MS", DEPTH_MULTIPLE},
};

/* A description may follow the type. */
static bool has_type(Slice body, Slice type) {
    Slice code = slice_trim(slice_field(body, ATTRIBUTE_MARK, TYPE));
    return slice_equal_any_case(slice_field(slice_take(code, marks_first(code)), ' ', 1), type);
}

bool is_prime_definition(Slice body) {
    return has_type(body, SLICE("D")) || has_type(body, SLICE("I")) || has_type(body, SLICE("V"));
}

bool is_phrase(Slice body) {
    return has_type(body, SLICE("PH"));
}

bool phrase_text(Slice body, Arena *arena, Slice *text, Error *error) {
    Buffer words = {0};
    Fields lines =
        fields_of(slice_drop(body, slice_find(body, ATTRIBUTE_MARK) + 1), ATTRIBUTE_MARK);
    bool continues = true;
    for (Slice line; continues && fields_next(&lines, &line);) {
        line = slice_trim(line);
        continues = slice_ends_with(line, SLICE("_"));
        text_append_flat(&words, slice_take(line, line.length - continues));
        buffer_append_byte(&words, ' ');
    }
    return arena_adopt(arena, &words, text, error);
}

static bool compile_location(const CodeHost *host, Item item, Definition *definition,
                             Error *error) {
    Slice location = slice_trim(item_attribute(item, LOCATION));
    if (!has_type(item.body, SLICE("D"))) {
        definition->formula = location;
        definition->ancestry = digest_add(definition->ancestry, 'I'); /* the language differs */
        return chain_compile_expression(host, location, EXPRESSION_VALUE, &definition->correlative,
                                        NULL, error);
    }
    return slice_to_count(location, AMC_LIMIT, &definition->amc) ||
           FAIL(error, "the attribute number must be a number up to %d, not '%.*s'", AMC_LIMIT,
                SLICE_ARGS(location));
}

static bool read_depth(Slice flag, Depth *depth, Error *error) {
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        if (slice_equal_any_case(flag, slice_of(depths[i].flag))) {
            *depth = depths[i].depth;
            return true;
        }
    }
    return FAIL(error, "the flag must be S or M, not '%.*s'", SLICE_ARGS(flag));
}

/* The members of a named association are equals: they line up, and none controls the others. */
static void read_association(Slice name, Definition *definition) {
    if (name.length > 0 && definition->depth != DEPTH_SINGLE) {
        definition->association_name = name;
        definition->structure = STRUCTURE_DEPENDENT;
    }
}

bool prime_compile(const CodeHost *host, Item item, Definition *definition, Error *error) {
    FieldFormat format;
    if (!compile_location(host, item, definition, error)) {
        return fault_in_attribute(LOCATION, error);
    }
    if (!field_format_compile(host, item_attribute(item, FORMAT), &format, error)) {
        return fault_in_attribute(FORMAT, error);
    }
    definition->format = item_attribute(item, FORMAT);
    definition->conversion_codes = item_attribute(item, CONVERSION);
    if (!chain_compile_formatted(host, definition->conversion_codes, &format,
                                 &definition->conversion, error)) {
        return fault_in_attribute(CONVERSION, error);
    }
    if (!read_depth(slice_trim(item_attribute(item, DEPTH)), &definition->depth, error)) {
        return fault_in_attribute(DEPTH, error);
    }
    read_association(slice_trim(item_attribute(item, ASSOCIATION)), definition);
    definition->heading = item_attribute(item, HEADING);
    definition->justification = format.justification;
    definition->width = format.width > 0 ? format.width : definition->width;
    return true;
}

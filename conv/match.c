#include "conv/match.h"

#include "base/long_text.h"

#include <stdlib.h>

#define ANY_NUMBER SIZE_MAX

enum {
    FEW_PLACES = 256 /* whose flags go on the stack */
};

MatchBuilder match_start(Arena *arena, Match *match) {
    return (MatchBuilder){.arena = arena, .match = match, .link = &match->first};
}

bool match_add(MatchBuilder *builder, MatchElement model, Error *error) {
    if (++builder->element_count > CODE_PATTERN_LIMIT) {
        return FAIL(error, "the limit for the elements of patterns is %d", CODE_PATTERN_LIMIT);
    }
    MatchElement *element = ARENA_NEW(builder->arena, MatchElement, 1, error);
    if (!element) {
        return false;
    }
    *element = model;
    *builder->link = element;
    builder->link = &element->next;
    return true;
}

bool match_add_literal(MatchBuilder *builder, Slice literal, Error *error) {
    while (literal.length > 0) {
        MatchElement element = {.character = text_first(literal).bytes, .least = 1, .most = 1};
        if (!match_add(builder, element, error)) {
            return false;
        }
        literal = slice_drop(literal, element.character.length);
    }
    return true;
}

bool match_add_any_text(MatchBuilder *builder, Error *error) {
    return match_add(builder, (MatchElement){.kind = CLASS_ANY, .most = ANY_NUMBER}, error);
}

bool match_add_alternative(MatchBuilder *builder, Error *error) {
    Match *match = ARENA_NEW(builder->arena, Match, 1, error);
    if (!match) {
        return false;
    }
    builder->match->alternative = match;
    builder->match = match;
    builder->link = &match->first;
    return true;
}

bool match_parse_run(Scanner *scanner, CharacterClass class_of_x, MatchElement *run, Error *error) {
    if (!scanner_count(scanner, "a repeat count", CODE_COUNT_LIMIT, &run->least, error)) {
        return false;
    }
    run->most = run->least > 0 ? run->least : ANY_NUMBER;
    if (scanner_accept(scanner, "-") &&
        !scanner_count(scanner, "a repeat count", CODE_COUNT_LIMIT, &run->most, error)) {
        return false;
    }
    const CharacterClass classes[] = {CLASS_DIGIT, CLASS_LETTER, class_of_x};
    size_t index = slice_find(SLICE("NAX"), scanner_peek(scanner));
    if (index >= COUNT_OF(classes)) {
        return scanner_expected(scanner, "N, A or X", error);
    }
    run->kind = classes[index];
    scanner_skip(scanner, 1);
    return true;
}

/* In BASIC, digits that no class follows stand for themselves. */
static bool at_run(Scanner ahead) {
    scanner_accept(&ahead, "~");
    return scanner_take_digits(&ahead).length > 0 &&
           (!scanner_accept(&ahead, "-") || scanner_take_digits(&ahead).length > 0) &&
           slice_has(SLICE("NAX"), scanner_peek(&ahead));
}

/* So does a quote without a partner, as in O'BRIEN. */
static Slice take_literal(Scanner *scanner) {
    char next = scanner_peek(scanner);
    Slice inside = slice_drop(scanner->rest, 1);
    if ((next == '"' || next == '\'') && slice_has(inside, next)) {
        inside = slice_take(inside, slice_find(inside, next));
        scanner_skip(scanner, inside.length + 2);
        return inside;
    }
    if (is_digit(next)) {
        return scanner_take_digits(scanner);
    }
    Slice character = text_first(scanner->rest).bytes;
    scanner_skip(scanner, character.length);
    return character;
}

/* element: ['~'] run | '...' | literal */
static bool parse_element(MatchBuilder *builder, Scanner *scanner, Error *error) {
    if (at_run(*scanner)) {
        MatchElement run = {.negated = scanner_accept(scanner, "~")};
        return match_parse_run(scanner, CLASS_ANY, &run, error) && match_add(builder, run, error);
    }
    return scanner_accept(scanner, "...")
               ? match_add_any_text(builder, error)
               : match_add_literal(builder, take_literal(scanner), error);
}

static Slice longest_literal(const Match *match) {
    Slice longest = {0};
    Slice run = {0};
    for (const MatchElement *element = match->first; element; element = element->next) {
        Slice next = element->character;
        bool adjoins = run.length > 0 && next.data == run.data + run.length;
        run = adjoins ? slice_span(run, next) : next;
        longest = run.length > longest.length ? run : longest;
    }
    return longest;
}

bool match_compile(Arena *arena, Slice text, const Match **match, Error *error) {
    Match *first = ARENA_NEW(arena, Match, 1, error);
    if (!first || !arena_keep(arena, &text, error)) {
        return false;
    }
    *match = first;
    MatchBuilder builder = match_start(arena, first);
    Fields alternatives = fields_of(text, VALUE_MARK);
    for (Scanner scanner = {0}; fields_next(&alternatives, &scanner.rest);) {
        while (scanner.rest.length > 0) {
            if (!parse_element(&builder, &scanner, error)) {
                return false;
            }
        }
        if (!alternatives.done && !match_add_alternative(&builder, error)) {
            return false;
        }
    }
    first->longest_literal = longest_literal(first);
    return true;
}

static bool in_class(const MatchElement *element, Slice character) {
    switch (element->kind) {
    case CLASS_LITERAL:
        return slice_equal(character, element->character);
    case CLASS_DIGIT:
        return is_digit(character.data[0]);
    case CLASS_LETTER:
        return text_starts_with_letter(character);
    case CLASS_ALPHANUMERIC:
        return is_digit(character.data[0]) || text_starts_with_letter(character);
    default:
        return true;
    }
}

/*
 * Fills `after` from `before`, each of which has a flag for every place. False if none is set, or
 * if the watch has cut it short.
 */
static bool advance(const MatchElement *element, Slice value, const Watch *watch,
                    const bool *before, bool *after) {
    bool any = false;
    size_t run = 0;            /* characters of the class that end at this place */
    size_t start = ANY_NUMBER; /* the latest place reached that is far enough back */
    for (size_t place = 0; !watch_is_raised(watch); place++) {
        if (place >= element->least && before[place - element->least]) {
            start = place - element->least;
        }
        after[place] = start != ANY_NUMBER && place - start <= size_min(run, element->most);
        any |= after[place];
        if (value.length == 0) {
            return any;
        }
        Slice next = text_first(value).bytes;
        run = in_class(element, next) != element->negated ? run + 1 : 0;
        value = slice_drop(value, next.length);
    }
    return false;
}

/* `flags` has room for two sets of places. */
static bool reaches_end(const Match *match, Slice value, const Watch *watch, size_t length,
                        bool *flags) {
    bool *reached = flags;
    bool *spare = flags + length + 1;
    reached[0] = true;
    for (size_t at = 0; at < length; at += LONG_TEXT_PIECE) {
        if (watch_is_raised(watch)) {
            return false;
        }
        memset(reached + 1 + at, 0, size_min(length - at, LONG_TEXT_PIECE) * sizeof *reached);
    }
    for (const MatchElement *element = match->first; element; element = element->next) {
        if (!advance(element, value, watch, reached, spare)) {
            return false;
        }
        bool *earlier = reached;
        reached = spare;
        spare = earlier;
    }
    return reached[length];
}

/* Only for speed: most values lack the pattern's longest literal, which is quick to look for. */
static bool lacks_literal(const Match *match, Slice value) {
    return !match->alternative && match->longest_literal.length > 0 &&
           !slice_contains(value, match->longest_literal);
}

bool match_test(const Match *match, Slice value, const Watch *watch, bool *matches, Error *error) {
    *matches = false;
    if (lacks_literal(match, value)) {
        return true;
    }
    bool few_flags[2 * FEW_PLACES];
    size_t length = 0;
    if (!long_text_length(value, watch, &length, error)) {
        return false;
    }
    size_t places = length + 1;
    bool *flags = places <= FEW_PLACES ? few_flags : malloc(2 * places * sizeof *flags);
    if (!flags) {
        return error_no_memory(error);
    }
    for (; match && !*matches; match = match->alternative) {
        *matches = reaches_end(match, value, watch, length, flags);
    }
    if (flags != few_flags) {
        free(flags);
    }
    return watch_check(watch, error);
}

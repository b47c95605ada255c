#include "access/sentence/operands.h"

#include "base/decimal.h"

typedef bool Qualifier(Dictionary *dictionary, Definition *copy, Slice text, Error *error);

static bool set_conversion(Dictionary *dictionary, Definition *copy, Slice text, Error *error) {
    return definition_reformat(dictionary_host(dictionary), text, copy->format, copy, error);
}

static bool set_format(Dictionary *dictionary, Definition *copy, Slice text, Error *error) {
    return definition_reformat(dictionary_host(dictionary), copy->conversion_codes, text, copy,
                               error);
}

/* 'L' starts a new line, as in HEADING. */
static bool set_heading(Dictionary *dictionary, Definition *copy, Slice text, Error *error) {
    Buffer lines = {0};
    while (text.length > 0) {
        bool ends_line = slice_starts_with_any_case(text, SLICE("'L'"));
        buffer_append_byte(&lines, (char)(ends_line ? VALUE_MARK : text.data[0]));
        text = slice_drop(text, ends_line ? 3 : 1);
    }
    return arena_adopt(dictionary_host(dictionary)->arena, &lines, &copy->heading, error);
}

/* A heading that only repeats the old name gives way too. */
static bool set_name(Dictionary *dictionary, Definition *copy, Slice text, Error *error) {
    copy->heading = slice_equal(copy->heading, copy->name) ? text : copy->heading;
    return dictionary_name_copy(dictionary, copy, text, error);
}

static Qualifier *const qualifiers[KEYWORD_KIND_COUNT] = {[KEYWORD_CONV] = set_conversion,
                                                          [KEYWORD_FMT] = set_format,
                                                          [KEYWORD_COL_HDG] = set_heading,
                                                          [KEYWORD_AS] = set_name};

/* The keyword that is `distance` terms back, from 1, or NULL. */
static const Keyword *keyword_back(const Terms *terms, size_t distance) {
    return distance <= terms->count ? terms->terms[terms->count - distance].keyword : NULL;
}

static bool is_back(const Terms *terms, size_t distance, KeywordKind kind) {
    const Keyword *keyword = keyword_back(terms, distance);
    return keyword && keyword->kind == kind;
}

/* A limiter, the text of a break or NO.NULLS may stand between an attribute and a qualifier. */
static Term *last_attribute(const Terms *terms) {
    for (size_t distance = 1; distance <= terms->count; distance++) {
        Term *term = &terms->terms[terms->count - distance];
        if (term->kind != TERM_VALUE && !is_back(terms, distance, KEYWORD_RELATION) &&
            !is_back(terms, distance, KEYWORD_BETWEEN) && !is_back(terms, distance, KEYWORD_AND) &&
            !is_back(terms, distance, KEYWORD_OR) && !is_back(terms, distance, KEYWORD_NO_NULLS)) {
            return term->kind == TERM_ATTRIBUTE ? term : NULL;
        }
    }
    return NULL;
}

static bool qualify(Dictionary *dictionary, Terms *terms, Word word, Error *error) {
    Term qualifier = terms->terms[--terms->count];
    terms->terms[terms->count] = (Term){TERM_END};
    Term *attribute = last_attribute(terms);
    if (!attribute) {
        return FAIL_AT(error, qualifier.source, "%.*s must follow an attribute name",
                       SLICE_ARGS(qualifier.source));
    }
    if (!attribute->copy) {
        attribute->copy = dictionary_copy(dictionary, attribute->definition, error);
        attribute->definition = attribute->copy;
    }
    return attribute->copy &&
           qualifiers[qualifier.keyword->kind](dictionary, attribute->copy, word.text, error);
}

/* With no dictionary item to say so, the expression's form decides how its result is shown. */
static bool define_expression(Dictionary *dictionary, Slice text, Definition *definition,
                              Error *error) {
    ResultShape shape;
    const Definition *fellow = NULL;
    if (!chain_compile_expression(dictionary_host(dictionary), text, EXPRESSION_VALUE,
                                  &definition->correlative, NULL, error) ||
        !chain_shape(definition->correlative, &shape, error) ||
        (shape.follows.length > 0 && !dictionary_find(dictionary, shape.follows, &fellow, error))) {
        return false;
    }
    definition->uses = chain_uses(definition->correlative);
    definition->justification = shape.is_number ? JUSTIFY_RIGHT : JUSTIFY_LEFT;
    if (fellow) {
        definition->structure = STRUCTURE_DEPENDENT;
        definition->association = fellow->association;
        definition->association_name = fellow->association_name;
    }
    return true;
}

static bool evaluate(Dictionary *dictionary, Terms *terms, Word word, Error *error) {
    Definition model = {
        .name = word.text, .heading = word.text, .formula = word.text, .width = DEFAULT_WIDTH};
    if (!define_expression(dictionary, word.text, &model, error)) {
        return false;
    }
    Definition *copy = dictionary_copy(dictionary, &model, error);
    terms->terms[terms->count - 1] =
        (Term){TERM_ATTRIBUTE, .source = word.source, .definition = copy, .copy = copy};
    return copy != NULL;
}

static bool awaits_number(const Terms *terms) {
    return is_back(terms, 1, KEYWORD_SAMPLE) || is_back(terms, 1, KEYWORD_SAMPLED) ||
           is_back(terms, 1, KEYWORD_TO) || is_back(terms, 1, KEYWORD_FROM) ||
           is_back(terms, 1, KEYWORD_CSV);
}

/* The mode and the separator may stand between CSV and its TO. */
static bool awaits_path(const Terms *terms) {
    return is_back(terms, 1, KEYWORD_TO) &&
           (is_back(terms, 2, KEYWORD_CSV) || is_back(terms, 3, KEYWORD_CSV) ||
            is_back(terms, 4, KEYWORD_CSV));
}

static bool awaits_pattern(const Terms *terms) {
    unsigned relation = 0;
    for (size_t distance = 1; is_back(terms, distance, KEYWORD_RELATION); distance++) {
        relation |= keyword_back(terms, distance)->relation;
    }
    return relation & RELATION_LIKE;
}

static bool awaits_bound(const Terms *terms) {
    return is_back(terms, 1, KEYWORD_BETWEEN) || is_back(terms, 2, KEYWORD_BETWEEN) ||
           (is_back(terms, 3, KEYWORD_BETWEEN) && is_back(terms, 1, KEYWORD_AND));
}

/* The kind of literal that the word makes here, or TERM_END if it is not called for. */
static TermKind literal_kind(const Terms *terms, Word word, const Keyword *keyword) {
    Numeral numeral;
    bool is_bare = word.kind == WORD_BARE;
    bool is_number = numeral_read(word.text, &numeral);
    if (awaits_path(terms)) {
        return TERM_VALUE;
    }
    if (awaits_number(terms)) {
        return is_bare && is_number ? TERM_NUMBER : TERM_END;
    }
    bool is_value = (awaits_pattern(terms) && !(is_bare && keyword)) ||
                    (awaits_bound(terms) && (!is_bare || is_number));
    return is_value ? TERM_VALUE : TERM_END;
}

bool operand_take(Dictionary *dictionary, Terms *terms, Word word, const Keyword *keyword,
                  bool *taken, Error *error) {
    const Keyword *last = keyword_back(terms, 1);
    bool is_quoted = word.kind != WORD_BARE;
    bool is_name = is_back(terms, 1, KEYWORD_AS) && !(keyword && keyword->reserved);
    *taken = true;
    if (last && qualifiers[last->kind] && (is_quoted || is_name)) {
        return qualify(dictionary, terms, word, error) || error_at(error, word.source);
    }
    if (is_back(terms, 1, KEYWORD_EVAL) && is_quoted) {
        return evaluate(dictionary, terms, word, error) || error_at(error, word.source);
    }
    TermKind kind = literal_kind(terms, word, keyword);
    *taken = kind != TERM_END;
    if (*taken) {
        terms->terms[terms->count++] = (Term){kind, .text = word.text, .source = word.source};
    }
    return true;
}

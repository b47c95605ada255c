#include "access/sentence/advice.h"
#include "access/sentence/parser.h"

/* phrase: {AND | OR} {relation} (literal | BETWEEN literal {AND} literal) */
typedef struct Written {
    const Term *conjunction; /* the AND, or NULL */
    unsigned relation;
    const Term *literal;
    const Term *upper_bound; /* NULL without BETWEEN */
} Written;

static bool is_literal(const Term *term) {
    return term->kind == TERM_VALUE || term->kind == TERM_ITEM_ID;
}

static Written look_at_phrase(const Term *term) {
    Written written = {.conjunction = is_keyword_term(term, KEYWORD_AND) ? term : NULL};
    term += written.conjunction || is_keyword_term(term, KEYWORD_OR);
    for (; is_keyword_term(term, KEYWORD_RELATION); term++) {
        unsigned relation = term->keyword->relation;
        written.relation |= relation & ~(unsigned)RELATION_NOT;
        written.relation ^= relation & RELATION_NOT;
    }
    written.literal = term;
    if (is_keyword_term(term, KEYWORD_BETWEEN) && is_literal(term + 1)) {
        const Term *bound = term + 2 + is_keyword_term(term + 2, KEYWORD_AND);
        written.literal = is_literal(bound) ? term + 1 : term;
        written.upper_bound = bound;
    }
    return written;
}

bool at_phrase(const Parser *parser) {
    return is_literal(look_at_phrase(parser->next).literal);
}

static bool refuse_value(const Parser *parser, const Definition *definition, const Term *literal) {
    error_set(parser->error, 0, "\"%.*s\" is not a value that the conversion %.*s of %.*s can read",
              SLICE_ARGS(literal->text), SLICE_ARGS(definition->conversion_codes),
              SLICE_ARGS(definition->name));
    if (chain_type(definition->conversion).kind == VALUE_DATE) {
        error_hint(parser->error,
                   "type it as 31 JAN 2026, or in the order that OPTION DATE-ORDER shows");
    }
    return error_at(parser->error, literal->source);
}

/* A pattern goes through the conversion only if it comes out as a pattern. */
static bool to_internal_form(Parser *parser, const Definition *definition, const Term *literal,
                             Slice *value) {
    bool readable = true;
    if (!chain_input(definition->conversion, &parser->evaluator.evaluation, literal->text, value,
                     &readable, parser->error)) {
        return error_at(parser->error, literal->source);
    }
    Pattern typed = pattern_of(literal->text);
    Pattern converted = pattern_of(*value);
    if (pattern_is_special(&typed) && !(readable && pattern_is_special(&converted))) {
        request_warn(parser->request, 0, "%.*s is matched against %.*s as stored, without %.*s",
                     SLICE_ARGS(literal->source), SLICE_ARGS(definition->name),
                     SLICE_ARGS(definition->conversion_codes));
        *value = literal->text;
    } else if (!readable) {
        return refuse_value(parser, definition, literal);
    }
    return arena_keep(parser->request->scope.arena, value, parser->error);
}

/* The definition is NULL for item-ids, which go through no conversion. Nor does a LIKE pattern. */
static bool add_comparison(Parser *parser, const Definition *definition, unsigned relation,
                           const Term *literal, Phrase *phrases, Condition *condition) {
    Slice value = literal->text;
    if (has_marks(value)) {
        return FAIL_AT(parser->error, literal->source, "a value may not hold a mark");
    }
    if (definition && !(relation & RELATION_LIKE) &&
        !to_internal_form(parser, definition, literal, &value)) {
        return false;
    }
    if (has_foreign_wildcard(literal->text)) {
        parser->query->foreign_wildcard = literal->source;
    }
    condition->phrases = phrases;
    return phrase_compile(relation, value, condition->justification, parser->request->scope.arena,
                          (Mishaps){parser->request->watch, parser->query->starved},
                          &phrases[condition->count++], parser->error) ||
           error_at(parser->error, literal->source);
}

/* A range is two comparisons. Turned round they are alternatives, which AND would pull apart. */
static bool add_range(Parser *parser, const Definition *definition, Written written,
                      Phrase *phrases, Condition *condition) {
    bool negated = written.relation & RELATION_NOT;
    Slice place = written.literal[-1].source;
    if (written.relation & ~(unsigned)(RELATION_NOT | RELATION_ANY_CASE)) {
        return FAIL_AT(parser->error, place, "no relation but NOT may come before BETWEEN");
    }
    if (negated &&
        (written.conjunction || (at_phrase(parser) && look_at_phrase(parser->next).conjunction))) {
        error_set(parser->error, 0, "AND cannot join NOT BETWEEN to another value");
        error_hint(parser->error, "name the attribute again after the AND");
        return error_at(parser->error, place);
    }
    unsigned relation = written.relation | RELATION_EQUAL;
    if (!add_comparison(parser, definition, relation | RELATION_GREATER, written.literal, phrases,
                        condition)) {
        return false;
    }
    phrases[condition->count - 1].and_next = !negated;
    return add_comparison(parser, definition, relation | RELATION_LESS, written.upper_bound,
                          phrases, condition);
}

static bool take_phrase(Parser *parser, const Definition *definition, Written written,
                        Phrase *phrases, Condition *condition) {
    parser->next = (written.upper_bound ? written.upper_bound : written.literal) + 1;
    if (written.conjunction && condition->count == 0) {
        return FAIL_AT(parser->error, written.conjunction->source, "AND needs a test before it");
    }
    if (written.conjunction) {
        phrases[condition->count - 1].and_next = true;
    }
    return written.upper_bound ? add_range(parser, definition, written, phrases, condition)
                               : add_comparison(parser, definition, written.relation,
                                                written.literal, phrases, condition);
}

/* LIKE and NO.CASE hold for the bare values after the first too. UNLIKE "a" "b" is like neither. */
static void carry_relation(const Parser *parser, unsigned previous, Written *written) {
    if (written->relation != 0 || written->upper_bound) {
        return;
    }
    written->relation = previous & (previous & RELATION_LIKE ? ~0U : RELATION_ANY_CASE);
    if ((written->relation & RELATION_NOT) && parser->next == written->literal) {
        written->conjunction = written->literal;
    }
}

void warn_of_or_with_ids(const Parser *parser) {
    request_warn(parser->request, 0,
                 "an item must pass both its item-id test and WITH; the OR does not join them");
}

bool parse_id_phrase(Parser *parser) {
    Query *query = parser->query;
    if (is_keyword_term(parser->next, KEYWORD_OR) && query->criterion_count > 0 &&
        query->id_count == 0) {
        warn_of_or_with_ids(parser);
    }
    Written written = look_at_phrase(parser->next);
    carry_relation(parser, parser->id_relation, &written);
    parser->id_relation = written.relation;
    if (written.literal->kind == TERM_VALUE && parser->has_attributes) {
        error_set(parser->error, 19, "A VALUE WITHOUT AN ATTRIBUTE NAME IS ILLEGAL.");
        error_hint(parser->error, "an item-id goes after the file name, or in single quotes");
        return error_at(parser->error, written.literal->source);
    }
    parser->tests_ids = parser->tests_ids || written.relation != 0 || written.upper_bound;
    query->ids[query->id_count++] = written.literal->text;
    if (query->id_test.count == 0) {
        written.conjunction = NULL; /* ids are always ANDed to the rest */
    }
    return take_phrase(parser, NULL, written, parser->id_phrases, &query->id_test);
}

bool parse_value_list(Parser *parser, const Definition *definition, Condition *condition) {
    const Options *options = dictionary_options(parser->query->dictionary);
    *condition = (Condition){.justification = definition->justification,
                             .all_subvalues = options->values[OPTION_SUBVALUES] != 0};
    for (unsigned relation = 0; at_phrase(parser);) {
        Written written = look_at_phrase(parser->next);
        if (written.literal->kind == TERM_VALUE) {
            carry_relation(parser, relation, &written);
            relation = written.relation;
            if (!take_phrase(parser, definition, written, parser->phrases, condition)) {
                return false;
            }
            continue;
        }
        if (written.relation != 0 && condition->count == 0) {
            request_warn(parser->request, 0,
                         "%.*s tests the item-id; a value of %.*s goes in double quotes",
                         SLICE_ARGS(written.literal->source), SLICE_ARGS(definition->name));
        }
        if (!parse_id_phrase(parser)) {
            return false;
        }
    }
    parser->phrases += condition->count;
    return true;
}

/* One function for each kind of clause. Clauses may come in any order. */
#include "access/sentence/parser.h"

bool refuse_next(const Parser *parser, const char *wanted) {
    Slice previous = parser->next[-1].source;
    bool at_end = parser->next->kind == TERM_END;
    if (at_end) {
        error_set(parser->error, 18, "THE LAST WORD MAY NOT BE A CONNECTIVE.");
        error_hint(parser->error, "%s must follow %.*s", wanted, SLICE_ARGS(previous));
    } else {
        error_set(parser->error, 0, "%s must follow %.*s", wanted, SLICE_ARGS(previous));
    }
    return error_at(parser->error, at_end ? previous : parser->next->source);
}

static bool demand_attribute(Parser *parser, const Definition **definition) {
    if (parser->next->kind != TERM_ATTRIBUTE) {
        return is_keyword_term(parser->next, KEYWORD_EVAL)
                   ? refuse_operand(parser)
                   : refuse_next(parser, "an attribute name");
    }
    *definition = parser->next++->definition;
    parser->has_attributes = true;
    return true;
}

KeywordKind note_keyword(Parser *parser) {
    KeywordKind kind = parser->next->keyword->kind;
    if (!query_has(parser->query, kind)) {
        parser->query->keywords[kind] = parser->next->source;
    }
    parser->next++;
    return kind;
}

static bool take_not(Parser *parser) {
    return is_keyword_term(parser->next, KEYWORD_RELATION) &&
           parser->next->keyword->relation == RELATION_NOT &&
           take_keyword(parser, KEYWORD_RELATION);
}

bool parse_attribute_test(Parser *parser, Criterion *criterion) {
    for (;;) {
        if (take_not(parser)) {
            criterion->negated = !criterion->negated;
        } else if (take_keyword(parser, KEYWORD_EACH)) {
            criterion->every = true;
        } else {
            break;
        }
    }
    return demand_attribute(parser, &criterion->definition) &&
           parse_value_list(parser, criterion->definition, &criterion->condition);
}

/* criterion: {WITH | WITHOUT} test */
static bool parse_criterion(Parser *parser) {
    Criterion *criterion = &parser->query->criteria[parser->query->criterion_count++];
    criterion->negated =
        !take_keyword(parser, KEYWORD_WITH) && take_keyword(parser, KEYWORD_WITHOUT);
    return parse_attribute_test(parser, criterion);
}

/* (AND | OR) criterion, in which WITH may be left out */
static bool parse_connective(Parser *parser) {
    Query *query = parser->query;
    bool is_and = note_keyword(parser) == KEYWORD_AND;
    const Term *next = parser->next;
    if (is_keyword_term(next, KEYWORD_RELATION) && next->keyword->relation != RELATION_NOT) {
        return true; /* it lacks its value, which the next rule reports */
    }
    if (next->kind == TERM_END) {
        return refuse_next(parser, "a test");
    }
    if (is_keyword_term(next, KEYWORD_WHEN)) {
        return is_and || FAIL_AT(parser->error, next[-1].source, "OR cannot join WITH to WHEN");
    }
    if (query->criterion_count > 0) {
        query->criteria[query->criterion_count - 1].and_next = is_and;
    } else if (!is_and && query->id_count > 0) {
        warn_of_or_with_ids(parser);
    }
    return parse_criterion(parser);
}

/* sort-key: (BY | BY-DSND) attribute | (BY-EXP | BY-EXP-DSND) attribute value-list */
static bool parse_sort_key(Parser *parser) {
    SortKey *key = &parser->query->keys[parser->query->key_count++];
    KeywordKind kind = note_keyword(parser);
    key->descending = kind == KEYWORD_BY_DSND || kind == KEYWORD_BY_EXP_DSND;
    key->exploding = kind == KEYWORD_BY_EXP || kind == KEYWORD_BY_EXP_DSND;
    return demand_attribute(parser, &key->definition) &&
           (!key->exploding || parse_value_list(parser, key->definition, &key->limiter));
}

bool parse_column_like(Parser *parser, Column model) {
    Column *column = &parser->query->columns[parser->query->column_count++];
    *column = model;
    if (!demand_attribute(parser, &column->definition)) {
        return false;
    }
    if (column->role != COLUMN_BREAK) {
        return parse_value_list(parser, column->definition, &column->limiter);
    }
    if (parser->next->kind == TERM_VALUE) {
        column->text = parser->next++->text;
    }
    return true;
}

/* column: {TOTAL} attribute value-list | BREAK-ON attribute {text} */
static bool parse_column(Parser *parser) {
    ColumnRole role = COLUMN_PLAIN;
    if (parser->next->kind == TERM_KEYWORD) {
        role = note_keyword(parser) == KEYWORD_TOTAL ? COLUMN_TOTAL : COLUMN_BREAK;
    }
    return parse_column_like(parser, (Column){.role = role});
}

/* (HEADING | FOOTING | GRAND-TOTAL | INTO | ENCODING) text */
static bool parse_caption(Parser *parser) {
    Query *query = parser->query;
    Slice place = parser->next->source;
    KeywordKind kind = note_keyword(parser);
    Slice *const captions[KEYWORD_KIND_COUNT] = {[KEYWORD_HEADING] = &query->heading,
                                                 [KEYWORD_FOOTING] = &query->footing,
                                                 [KEYWORD_GRAND_TOTAL] = &query->grand_total,
                                                 [KEYWORD_INTO] = &query->into,
                                                 [KEYWORD_ENCODING] = &query->encoding};
    Slice *caption = captions[kind];
    if (caption->data) {
        return FAIL_AT(parser->error, place, "a sentence may have only one %.*s",
                       SLICE_ARGS(place));
    }
    if (parser->next->kind != TERM_VALUE && parser->next->kind != TERM_ITEM_ID) {
        return refuse_next(parser, "a text in quotes");
    }
    *caption = parser->next++->text;
    return true;
}

static bool parse_modifier(Parser *parser) {
    (void)note_keyword(parser);
    return true;
}

static bool refuse_relation(Parser *parser) {
    while (take_keyword(parser, KEYWORD_RELATION)) {
    }
    if (take_keyword(parser, KEYWORD_BETWEEN)) {
        return FAIL_AT(parser->error, parser->next[-1].source, "two values must follow %.*s",
                       SLICE_ARGS(parser->next[-1].source));
    }
    (void)refuse_next(parser, "a value in quotes");
    if (parser->next->kind == TERM_ATTRIBUTE) {
        error_hint(parser->error, "write \"%.*s\" if that is the value",
                   SLICE_ARGS(parser->next->source));
    }
    return false;
}

static bool refuse_each(Parser *parser) {
    return FAIL_AT(parser->error, parser->next->source, "%.*s must follow WITH",
                   SLICE_ARGS(parser->next->source));
}

static bool refuse_dict(Parser *parser) {
    return FAIL_AT(parser->error, parser->next->source, "%.*s must come before the file name",
                   SLICE_ARGS(parser->next->source));
}

/* A keyword that has no rule here is a modifier. */
static ClauseRule *const rules[KEYWORD_KIND_COUNT] = {
    [KEYWORD_RELATION] = refuse_relation,
    [KEYWORD_AND] = parse_connective,
    [KEYWORD_OR] = parse_connective,
    [KEYWORD_WITH] = parse_criterion,
    [KEYWORD_WITHOUT] = parse_criterion,
    [KEYWORD_EACH] = refuse_each,
    [KEYWORD_BY] = parse_sort_key,
    [KEYWORD_BY_DSND] = parse_sort_key,
    [KEYWORD_BY_EXP] = parse_sort_key,
    [KEYWORD_BY_EXP_DSND] = parse_sort_key,
    [KEYWORD_TOTAL] = parse_column,
    [KEYWORD_BREAK_ON] = parse_column,
    [KEYWORD_HEADING] = parse_caption,
    [KEYWORD_FOOTING] = parse_caption,
    [KEYWORD_GRAND_TOTAL] = parse_caption,
    [KEYWORD_DICT] = refuse_dict,
    [KEYWORD_ENCODING] = parse_caption,
    [KEYWORD_INTO] = parse_caption,

    [KEYWORD_BETWEEN] = refuse_relation,
    [KEYWORD_WHEN] = parse_filter,
    [KEYWORD_SAMPLE] = parse_numbered,
    [KEYWORD_SAMPLED] = parse_numbered,
    [KEYWORD_TO] = parse_numbered,
    [KEYWORD_FROM] = parse_numbered,
    [KEYWORD_SAVING] = parse_saving,
    [KEYWORD_BREAK_SUPP] = parse_hidden_break,
    [KEYWORD_AVERAGE] = parse_aggregate,
    [KEYWORD_MIN] = parse_aggregate,
    [KEYWORD_MAX] = parse_aggregate,
    [KEYWORD_ENUM] = parse_aggregate,
    [KEYWORD_PERCENT] = parse_aggregate,
    [KEYWORD_UNIQUE] = refuse_stray,
    [KEYWORD_NO_NULLS] = refuse_stray,
    [KEYWORD_EVAL] = refuse_operand,
    [KEYWORD_CONV] = refuse_operand,
    [KEYWORD_FMT] = refuse_operand,
    [KEYWORD_COL_HDG] = refuse_operand,
    [KEYWORD_AS] = refuse_operand,
    [KEYWORD_CSV] = parse_csv,
};

static bool parse_clause(Parser *parser) {
    if (at_phrase(parser)) {
        return parse_id_phrase(parser);
    }
    if (parser->next->kind == TERM_ATTRIBUTE) {
        return parse_column(parser);
    }
    ClauseRule *rule = rules[parser->next->keyword->kind];
    return rule ? rule(parser) : parse_modifier(parser);
}

/* No part of a query can have more members than the sentence has terms. */
static bool make_room(Parser *parser, size_t terms) {
    Arena *arena = parser->request->scope.arena;
    Query *query = parser->query;
    query->ids = ARENA_NEW(arena, Slice, terms, parser->error);
    query->criteria = ARENA_NEW(arena, Criterion, terms, parser->error);
    query->keys = ARENA_NEW(arena, SortKey, terms, parser->error);
    query->columns = ARENA_NEW(arena, Column, terms, parser->error);
    parser->phrases = ARENA_NEW(arena, Phrase, terms, parser->error);
    parser->id_phrases = ARENA_NEW(arena, Phrase, terms, parser->error);
    parser->filter_criteria = ARENA_NEW(arena, Criterion, terms, parser->error);
    query->starved = ARENA_NEW(arena, atomic_bool, 1, parser->error);
    return query->starved && parser->filter_criteria && query->ids && query->criteria &&
           query->keys && query->columns && parser->phrases && parser->id_phrases;
}

bool parse_sentence(const Request *request, Terms terms, Query *query, Error *error) {
    Parser parser = {.request = request, .query = query, .next = terms.terms, .error = error};
    query->id_test.justification = query->id->justification;
    evaluator_init(&parser.evaluator, query->dictionary, request->scope.transaction, 1);
    bool ok = make_room(&parser, terms.count + 1);
    const Request quiet = request_without_warnings(request);
    while (ok && parser.next->kind != TERM_END) {
        parser.request = parser.next < terms.terms + terms.parsed ? &quiet : request;
        ok = parse_clause(&parser);
    }
    evaluator_finish(&parser.evaluator);

    /* The item-ids are all explicit or all tests. A workfile's entries can only be tested. */
    if (parser.tests_ids || query->join) {
        query->id_count = 0;
    } else {
        query->id_test.count = 0;
    }
    return ok;
}

#include "access/plan/explain.h"

#include "access/pipeline/source.h"
#include "access/report/groups.h"

#include <inttypes.h>

typedef struct Explanation {
    const Execution *execution;
    const Query *query;
    const Source *source;
    Buffer text;
    const char *label; /* for the next line; the others of its part are indented */
} Explanation;

static Buffer *new_line(Explanation *explanation) {
    buffer_printf(&explanation->text, "%s%-8s", explanation->text.length > 0 ? "\n" : "",
                  explanation->label);
    explanation->label = "";
    return &explanation->text;
}

static void append_count(Buffer *line, uint64_t count, const char *one, const char *many) {
    buffer_printf(line, "%" PRIu64 " %s", count, count == 1 ? one : many);
}

static void explain_probes(Explanation *explanation) {
    const Plan *plan = &explanation->source->plan;
    for (const Probe *probe = plan->probes; probe < plan->probes + plan->probe_count; probe++) {
        Buffer *line = new_line(explanation);
        buffer_append(line, probe > plan->probes ? SLICE("and ") : SLICE(""));
        append_count(line, probe->count, "entry", "entries");
        if (probe->index) {
            buffer_printf(line, " of the index on %.*s", SLICE_ARGS(probe->index->name));
        } else {
            buffer_append(line, SLICE(" in a range of item-ids"));
        }
    }
}

static void explain_unused_indexes(Explanation *explanation) {
    const Query *query = explanation->query;
    const Plan *plan = &explanation->source->plan;
    for (size_t i = 0; i < plan->indexes.count; i++) {
        const Index *index = &plan->indexes.all[i];
        const char *reason = NULL;
        for (size_t j = 0; j < query->criterion_count && !reason; j++) {
            const Definition *definition = query->criteria[j].definition;
            if (index_serves(index, definition)) {
                reason = "would not narrow the search enough";
            } else if (slice_equal(index->name, definition->name)) {
                reason = "is out of date: CREATE-INDEX builds it again";
            }
        }
        if (reason) {
            buffer_printf(new_line(explanation), "(the index on %.*s %s)", SLICE_ARGS(index->name),
                          reason);
        }
    }
}

static void explain_scan(Explanation *explanation) {
    Bounds scan = explanation->source->plan.scan;
    Buffer *line = new_line(explanation);
    buffer_append(line, SLICE("a scan of "));
    if (bounds_are_whole(scan)) {
        buffer_append(line, SLICE("all"));
    } else {
        append_count(line, scan.count, "range of item-ids", "ranges of item-ids");
    }
    buffer_printf(line, " of %s%.*s", explanation->query->file.is_dictionary ? "DICT " : "",
                  SLICE_ARGS(explanation->query->file.name));
    explain_unused_indexes(explanation);
}

static void explain_source(Explanation *explanation) {
    const Source *source = explanation->source;
    explanation->label = "SOURCE";
    if (query_has(explanation->query, KEYWORD_TAPE)) {
        buffer_append(new_line(explanation), SLICE("the attached tape"));
    } else if (source->plan.probe_count > 0) {
        explain_probes(explanation);
    } else if (explanation->query->join) {
        append_count(new_line(explanation), source->list->count, "entry of a workfile",
                     "entries of a workfile");
    } else if (source->list) {
        Buffer *line = new_line(explanation);
        append_count(line, source->list->count, "item-id", "item-ids");
        buffer_append(line, explanation->query->id_count > 0 ? SLICE(" from the sentence")
                                                             : SLICE(" from the active list"));
    } else {
        explain_scan(explanation);
    }
    if (explanation->query->sublist_amc > 0) {
        buffer_append(new_line(explanation), SLICE("each followed by the items within it"));
    }
}

static void append_phrase(Buffer *line, const Phrase *phrase) {
    static const char *const relations[] = {"never", "<", "=", "<=", ">", "#", ">=", "always"};
    const LooseTest *loose = phrase->loose;
    const Pattern *pattern = &phrase->pattern;
    if (loose && loose->match) {
        buffer_printf(line, " %s \"%.*s\"", phrase->relation == RELATION_EQUAL ? "like" : "unlike",
                      SLICE_ARGS(loose->value));
    } else {
        buffer_printf(line, " %s \"%s%.*s%s\"", relations[phrase->relation],
                      pattern->any_start ? "[" : "", SLICE_ARGS(pattern->text),
                      pattern->any_end ? "]" : "");
    }
    buffer_append(line, loose && loose->any_case ? SLICE(" in any case") : SLICE(""));
}

static void append_condition(Buffer *line, const Condition *condition) {
    for (size_t i = 0; i < condition->count; i++) {
        const Phrase *phrase = &condition->phrases[i];
        append_phrase(line, phrase);
        if (i + 1 < condition->count) {
            buffer_append(line, phrase->and_next ? SLICE(" and") : SLICE(" or"));
        }
    }
    buffer_append(line, condition->count == 0 ? SLICE(" is filled") : SLICE(""));
}

static void append_criterion(Buffer *line, const Criterion *criterion) {
    static const char *const quantifiers[2][2] = {{"", "every "}, {"no ", "not every "}};
    const Definition *definition = criterion->definition;
    buffer_printf(line, "%s%.*s", quantifiers[criterion->negated][criterion->every],
                  SLICE_ARGS(definition->name));
    append_condition(line, &criterion->condition);
    if (definition->correlative) {
        buffer_append(line,
                      definition->uses & USES_FILE ? SLICE(" (translated)") : SLICE(" (computed)"));
    }
}

static void explain_tests(Explanation *explanation) {
    const Query *query = explanation->query;
    explanation->label = "TESTS";
    if (query->id_test.count > 0) {
        buffer_append(new_line(explanation), SLICE("item-id"));
        append_condition(&explanation->text, &query->id_test);
    }
    if (explanation->source->plan.exact) {
        buffer_append(new_line(explanation), SLICE("the index alone decides the criteria"));
        return;
    }
    const char *connective = query->id_test.count > 0 ? "then " : "";
    for (size_t i = 0; i < query->criterion_count; i++) {
        buffer_append(new_line(explanation), slice_of(connective));
        append_criterion(&explanation->text, &query->criteria[i]);
        connective = query->criteria[i].and_next ? "and " : "or ";
    }
    if (query->id_test.count + query->criterion_count == 0 && !query->filters) {
        buffer_append(new_line(explanation), SLICE("none"));
    }
}

static void explain_sieve(Explanation *explanation) {
    const Query *query = explanation->query;
    for (const Filter *filter = query->filters; filter; filter = filter->next) {
        const char *connective = "at one position: ";
        for (size_t i = 0; i < filter->count; i++) {
            buffer_append(new_line(explanation), slice_of(connective));
            append_criterion(&explanation->text, &filter->criteria[i]);
            connective = filter->criteria[i].and_next ? "  and " : "  or ";
        }
    }
    explanation->label = "SAMPLE";
    if (query_has(query, KEYWORD_SAMPLED)) {
        buffer_printf(new_line(explanation), "one item in %zu", query->numbers[KEYWORD_SAMPLED]);
    }
    if (query_has(query, KEYWORD_SAMPLE)) {
        buffer_printf(new_line(explanation), "the first %zu", query->numbers[KEYWORD_SAMPLE]);
    }
}

static void explain_sort(Explanation *explanation) {
    const Query *query = explanation->query;
    explanation->label = "SORT";
    for (size_t i = 0; i < query->key_count; i++) {
        const SortKey *key = &query->keys[i];
        buffer_printf(new_line(explanation), "%sby %.*s%s%s", i > 0 ? "then " : "",
                      SLICE_ARGS(key->definition->name), key->descending ? ", descending" : "",
                      key->exploding ? ", a row for each value" : "");
    }
    const char *last = "none: items keep the order of the source";
    if (query_has(query, KEYWORD_DET_SUPP) && query->break_count > 0 && groups_apply(query)) {
        last = "only the groups are sorted, if they fit in memory";
    } else if (query->key_count > 0) {
        last = "then by item-id";
    } else if (explanation->execution->sorted) {
        last = source_is_sorted_by_id(explanation->source)
                   ? "none: items come in order of their ids"
                   : "by item-id";
    }
    buffer_append(new_line(explanation), slice_of(last));
}

static void explain_sink(Explanation *explanation) {
    static const char *const roles[] = {
        [COLUMN_PLAIN] = "", [COLUMN_TOTAL] = " (totalled)", [COLUMN_BREAK] = " (break)"};
    static const char *const aggregates[] = {[AGGREGATE_AVERAGE] = " (averaged)",
                                             [AGGREGATE_LEAST] = " (least)",
                                             [AGGREGATE_GREATEST] = " (greatest)",
                                             [AGGREGATE_COUNT] = " (counted)"};
    const Query *query = explanation->query;
    explanation->label = "SINK";
    Buffer *line = new_line(explanation);
    buffer_append(line, slice_of(explanation->execution->request->explained_sink));
    for (size_t i = 0; i < query->column_count; i++) {
        const Column *column = &query->columns[i];
        buffer_printf(
            line, "%s%.*s%s", i == 0 ? " of " : ", ", SLICE_ARGS(column->definition->name),
            aggregates[column->aggregate] ? aggregates[column->aggregate] : roles[column->role]);
    }
}

bool explain(const Execution *execution, Error *error) {
    const Request *request = execution->request;
    Source source;
    Explanation explanation = {execution, &execution->query, &source, .label = ""};
    bool ok = source_choose(&source, request, &execution->query, error);
    if (ok) {
        explain_source(&explanation);
        explain_tests(&explanation);
        explain_sieve(&explanation);
        explain_sort(&explanation);
        explain_sink(&explanation);
        ok = buffer_check(&explanation.text, error) &&
             request_say_text(request, 0, buffer_slice(&explanation.text), error);
    }
    source_release(&source);
    buffer_release(&explanation.text);
    return ok;
}

/* COUNT, SUM and STAT. */
#include "access/report/groups.h"
#include "access/report/line.h"
#include "access/verbs/execute.h"
#include "base/text.h"

#include <inttypes.h>

enum {
    AVERAGE_PLACES = 2 /* more than the values have */
};

static bool count_rows(void *context, Execution *execution, Error *error) {
    (void)context;
    return pipeline_run(execution, &(Sink){.needs_only_ids = true}, error) &&
           execution_route(execution, NULL, error) &&
           request_say(execution->request, 407, error, "%" PRIu64 " ITEMS COUNTED.",
                       execution->row_count);
}

bool verb_count(Request *request, Error *error) {
    return execute(request, (Action){.parts = PART_PRINTING, .run = count_rows}, NULL, error);
}

typedef struct Summing {
    bool with_average;
    const Execution *execution;
    Summary summary;
    Evaluator evaluator;
    Buffer text;
} Summing;

static bool append_average(Summing *summing, size_t index, Error *error) {
    Decimal total = summing->summary.totals[index].number;
    Decimal average;
    Buffer digits = {0};
    Slice text;
    bool ok = decimal_shift(&total, AVERAGE_PLACES, error) &&
              decimal_divide(total, (Decimal){summing->summary.count, 0},
                             summing->summary.totals[index].number.scale, &average, error);
    if (ok) {
        decimal_write(&digits, average);
    }
    ok = ok && buffer_check(&digits, error) &&
         chain_output_average(summing->execution->query.totals[index]->definition->conversion,
                              &summing->evaluator.evaluation, buffer_slice(&digits), AVERAGE_PLACES,
                              &text, error);
    if (ok) {
        buffer_append(&summing->text, slice_trim(text));
    }
    buffer_release(&digits);
    return ok;
}

static bool say_total(Summing *summing, size_t index, Slice total, Error *error) {
    const Definition *definition = summing->execution->query.totals[index]->definition;
    Slice heading = slice_trim(definition->heading);
    Buffer *text = &summing->text;
    buffer_reset(text);
    buffer_append(text, summing->with_average ? SLICE("STATISTICS OF ") : SLICE("TOTAL OF "));
    text_append_flat(text, heading.length > 0 ? heading : definition->name);
    buffer_append(text, summing->with_average ? SLICE(" :\nTOTAL = ") : SLICE(" IS : "));
    text_append_flat(text, slice_trim(total));
    if (summing->with_average) {
        buffer_append(text, SLICE(" AVERAGE = "));
        if (!append_average(summing, index, error)) {
            return false;
        }
        buffer_printf(text, " COUNT = %" PRIu64, summing->summary.count);
    }
    return buffer_check(text, error) &&
           request_say_text(summing->execution->request, summing->with_average ? 421 : 423,
                            buffer_slice(text), error);
}

static bool sum_columns(void *context, Execution *execution, Error *error) {
    Summing *summing = context;
    const Query *query = &execution->query;
    const Scope *scope = &execution->request->scope;
    summing->execution = execution;
    evaluator_init(&summing->evaluator, query->dictionary, scope->transaction, 1);
    Slice *texts = ARENA_NEW(scope->arena, Slice, query->column_count, error);
    if (!texts || !groups_total(execution, &summing->summary, error)) {
        return false;
    }
    if (summing->summary.count == 0) {
        return request_say_none(execution->request, error);
    }
    bool ok = execution_route(execution, NULL, error) &&
              summary_show(query, &summing->summary, BREAK_LEVEL_GRAND_TOTAL,
                           &summing->evaluator.evaluation, texts, error);
    for (size_t i = 0; ok && i < query->total_count; i++) {
        ok = say_total(summing, i, texts[i], error);
    }
    return ok;
}

static bool sum(Request *request, bool with_average, Error *error) {
    Summing summing = {.with_average = with_average};
    Action action = {.parts = PART_COLUMNS | PART_SUMS | PART_PRINTING, .run = sum_columns};
    bool ok = execute(request, action, &summing, error);
    evaluator_finish(&summing.evaluator);
    buffer_release(&summing.text);
    return ok;
}

bool verb_sum(Request *request, Error *error) {
    return sum(request, false, error);
}

bool verb_stat(Request *request, Error *error) {
    return sum(request, true, error);
}

#include "conv/evaluation.h"

void evaluation_release(Evaluation *evaluation) {
    arena_release(&evaluation->scratch);
    buffer_release(&evaluation->work);
}

void evaluation_refuse_memory(Error *error) {
    error_set(error, 0, "the limit for the working memory of one item is %zu MiB",
              CODE_MEMORY_LIMIT >> 20);
}

void evaluation_refuse_result(Error *error) {
    error_set(error, 0, "the limit for a result is %zu MiB", CODE_RESULT_LIMIT >> 20);
}

bool evaluation_end_result(Evaluation *evaluation, Slice *result, Error *error) {
    Slice built = buffer_slice(&evaluation->work);
    if (!buffer_check(&evaluation->work, error) || !evaluation_check_length(built.length, error)) {
        return false;
    }
    char *copy = evaluation_allocate(evaluation, built.length, error);
    if (!copy) {
        return false;
    }
    *result = (Slice){copy, built.length};
    return long_text_copy(copy, built, &evaluation->watch, error);
}

bool evaluation_append_long(Evaluation *evaluation, Slice text, Error *error) {
    char *end = buffer_reserve(&evaluation->work, text.length);
    if (!end) {
        return error_no_memory(error);
    }
    evaluation->work.length += text.length;
    return long_text_copy(end, text, &evaluation->watch, error);
}

static bool give_number(Evaluation *evaluation, uint64_t number, Slice *value, Error *error) {
    buffer_append_number(evaluation_begin_result(evaluation), number, 1);
    return evaluation_end_result(evaluation, value, error);
}

bool evaluation_attribute(Evaluation *evaluation, size_t amc, Slice *value, Error *error) {
    const BreakTotals *totals = evaluation->totals;
    if (totals && totals->find(totals->context, SLICE(""), amc, value)) {
        return true;
    }
    if (amc == AMC_ITEM_COUNTER) {
        return give_number(evaluation, evaluation->item_counter, value, error);
    }
    if (totals) {
        *value = SLICE("");
        return true;
    }
    if (amc == AMC_ITEM_SIZE) {
        return give_number(evaluation, item_size(evaluation->item), value, error);
    }
    *value = item_attribute(evaluation->item, amc);
    return true;
}

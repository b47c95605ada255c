#include "access/verbs/index_pairs.h"

#include "base/record.h"

enum {
    PROGRESS_STEP = 1024 /* items */
};

typedef struct Sorting {
    const Watch *watch;
    const Definition *definition;
    IndexPairs *pairs;
    Evaluator evaluator;
    Buffer keys;
    uint64_t done;
} Sorting;

static bool sort_item(void *context, Item item, Error *error) {
    Sorting *sorting = context;
    IndexPairs *pairs = sorting->pairs;
    Evaluation *evaluation = &sorting->evaluator.evaluation;
    evaluation_set_item(evaluation, item);
    buffer_reset(&sorting->keys);
    bool ok =
        (sorting->done++ % PROGRESS_STEP > 0 ||
         watch_progress(sorting->watch, "indexing", sorting->done, pairs->items, error)) &&
        index_append_keys(sorting->definition, evaluation, &sorting->keys, &pairs->traits, error);
    for (Slice keys = buffer_slice(&sorting->keys); ok && keys.length > 0;) {
        ok =
            sorter_add(pairs->sorter, 0, (SortRecord){record_take_field(&keys), item.id, 0}, error);
    }
    return ok;
}

bool index_pairs_sort(const Request *request, const File *file, const Dictionary *dictionary,
                      const Definition *definition, IndexPairs *pairs, Error *error) {
    Transaction *transaction = request->scope.transaction;
    SectionStatistics statistics;
    *pairs = (IndexPairs){0};
    if (!section_statistics(transaction, file->items, &statistics, error)) {
        return false;
    }
    pairs->items = statistics.items;
    pairs->sorter = sorter_create(request->sort_memory, 1, &request->watch, error);
    Sorting sorting = {.watch = &request->watch, .definition = definition, .pairs = pairs};
    evaluator_init(&sorting.evaluator, dictionary, transaction, 1);
    bool ok = pairs->sorter &&
              section_scan(transaction, file->items, (IdRange){0}, sort_item, &sorting, error) &&
              sorter_finish(pairs->sorter, error);
    evaluator_finish(&sorting.evaluator);
    buffer_release(&sorting.keys);
    return ok;
}

#include "access/pipeline/sieve.h"

#include "access/selection/filter.h"

/* An exploded row goes if WHEN hides a value that it was made for. */
static bool keeps_position(const Query *query, Row *row, bool *keeps, Error *error) {
    *keeps = true;
    for (size_t i = 0; i < query->key_count && *keeps; i++) {
        const SortKey *key = &query->keys[i];
        if (key->exploding &&
            !filters_keep(query->filters, key->definition, row, row->position, keeps, error)) {
            return false;
        }
    }
    return true;
}

static bool is_in_sample(Sieve *sieve, const Query *query, const Row *row) {
    sieve->item_count += !sieve->is_counted;
    sieve->is_counted = true;
    uint64_t step = query_has(query, KEYWORD_SAMPLED) ? query->numbers[KEYWORD_SAMPLED] : 1;
    uint64_t size = query_has(query, KEYWORD_SAMPLE) ? query->numbers[KEYWORD_SAMPLE] : UINT64_MAX;
    uint64_t taken = sieve->item_count / step;
    /* More rows of an exploded item may follow. */
    sieve->is_full = row->position > 0 ? taken > size : taken >= size;
    return sieve->item_count % step == 0 && taken <= size;
}

bool sieve_test(Sieve *sieve, const Query *query, Row *row, bool *passes, Error *error) {
    if (sieve->stamp != row->stamp) {
        sieve->stamp = row->stamp;
        sieve->is_counted = false;
        if (!filters_select(query->filters, row, &sieve->is_selected, error)) {
            return false;
        }
    }
    *passes = sieve->is_selected;
    if (*passes && !keeps_position(query, row, passes, error)) {
        return false;
    }
    *passes = *passes && is_in_sample(sieve, query, row);
    return true;
}

/*
 * The columns of a whole dictionary, for EXPORT.
 *
 * Definitions that give the same values are one column, under a name in preference to a number. An
 * attribute that holds data, and that no definition gives as it is stored, becomes a column too.
 */
#include "access/formats/dataset.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct Gathering {
    Execution *execution;
    const Definition **candidates; /* COLUMN_LIMIT of them */
    size_t count;
    bool *is_filled; /* by attribute number, up to AMC_ITEM_COUNTER */
} Gathering;

static bool refuse_size(Error *error) {
    error_set(error, 0, "the file has too many attributes for a table");
    error_hint(error, "name the ones that you want, or export to a path that ends in .items");
    return false;
}

static bool add(Gathering *gathering, const Definition *candidate, Error *error) {
    if (gathering->count == COLUMN_LIMIT) {
        return refuse_size(error);
    }
    gathering->candidates[gathering->count++] = candidate;
    return true;
}

static bool are_synonyms(const Definition *a, const Definition *b) {
    return definition_fingerprint(a) == definition_fingerprint(b) &&
           slice_equal(a->conversion_codes, b->conversion_codes);
}

/* A synonym that is in an association says more than one that is not. */
static int merit(const Definition *definition) {
    return 2 * (definition->structure != STRUCTURE_NONE) + !definition_is_numbered(definition);
}

static bool consider(void *context, Item item, Error *error) {
    Gathering *gathering = context;
    const Request *request = gathering->execution->request;
    const Definition *definition = NULL;
    if (!dictionary_find(gathering->execution->query.dictionary, item.id, &definition, error)) {
        if (error_is_of_input(error)) {
            request_warn(request, 0, "%.*s is left out: %s", SLICE_ARGS(item.id), error->text);
        }
        return error_is_of_input(error);
    }
    if (!definition || definition->skipped ||
        (definition->amc == AMC_ITEM_ID && !definition->correlative && !definition->conversion)) {
        return true;
    }
    for (size_t i = 0; i < gathering->count; i++) {
        const Definition **other = &gathering->candidates[i];
        if (are_synonyms(*other, definition)) {
            *other = merit(definition) > merit(*other) ? definition : *other;
            return true;
        }
    }
    return add(gathering, definition, error);
}

/* A worker's state is its own `is_filled`. */
static bool note_attributes(const void *context, Row *row, Buffer *record, Error *error) {
    (void)context;
    (void)record;
    bool *is_filled = row->state;
    Fields attributes = fields_of(row_item(row).body, ATTRIBUTE_MARK);
    size_t amc = 1;
    for (Slice attribute; fields_next(&attributes, &attribute); amc++) {
        if (attribute.length > 0 && amc >= AMC_ITEM_COUNTER) {
            return refuse_size(error);
        }
        if (attribute.length > 0) {
            is_filled[amc] = true;
        }
    }
    return true;
}

static bool gather_attributes(void *context, void *state, Error *error) {
    (void)error;
    const bool *is_filled = state;
    for (size_t amc = 0; amc < AMC_ITEM_COUNTER; amc++) {
        ((Gathering *)context)->is_filled[amc] |= is_filled[amc];
    }
    return true;
}

static bool add_undescribed(Gathering *gathering, Error *error) {
    Execution *execution = gathering->execution;
    Sink sink = {.context = gathering,
                 .encode = note_attributes,
                 .state_size = AMC_ITEM_COUNTER * sizeof(bool),
                 .gather = gather_attributes};
    bool ok = pipeline_run(execution, &sink, error);
    for (size_t i = 0; i < gathering->count; i++) {
        const Definition *definition = gathering->candidates[i];
        if (definition_is_stored(definition)) {
            gathering->is_filled[definition->amc] = false;
        }
    }
    for (size_t amc = 1; ok && amc < AMC_ITEM_COUNTER; amc++) {
        if (gathering->is_filled[amc]) {
            char text[24];
            (void)snprintf(text, sizeof text, "A%zu", amc);
            Slice name = slice_of(text);
            const Definition *candidate = NULL;
            ok = arena_keep(execution->request->scope.arena, &name, error) &&
                 dictionary_define_plain(execution->query.dictionary, name, amc, &candidate,
                                         error) &&
                 add(gathering, candidate, error);
        }
    }
    return ok;
}

/* What is stored comes first, in its order, and then what is computed, by name. */
static int compare(const void *first, const void *second) {
    const Definition *a = *(const Definition *const *)first;
    const Definition *b = *(const Definition *const *)second;
    size_t place_a = a->correlative ? SIZE_MAX : a->amc;
    size_t place_b = b->correlative ? SIZE_MAX : b->amc;
    return place_a == place_b ? slice_compare(a->name, b->name)
                              : (place_a > place_b) - (place_a < place_b);
}

bool dataset_take_dictionary(Execution *execution, Error *error) {
    Query *query = &execution->query;
    Arena *arena = execution->request->scope.arena;
    Gathering gathering = {.execution = execution,
                           .candidates = ARENA_NEW(arena, const Definition *, COLUMN_LIMIT, error),
                           .is_filled = ARENA_NEW(arena, bool, AMC_ITEM_COUNTER, error)};
    if (!gathering.candidates || !gathering.is_filled ||
        !dictionary_scan(query->dictionary, consider, &gathering, error) ||
        !add_undescribed(&gathering, error) ||
        !(query->columns = ARENA_NEW(arena, Column, gathering.count, error))) {
        return false;
    }
    qsort(gathering.candidates, gathering.count, sizeof(const Definition *), compare);
    for (size_t i = 0; i < gathering.count; i++) {
        const Definition *definition = gathering.candidates[i];
        query->columns[query->column_count++] = (Column){.definition = definition};
        query->counts_items |=
            ((definition->uses | chain_uses(definition->conversion)) & USES_ITEM_COUNTER) != 0;
    }
    return true;
}

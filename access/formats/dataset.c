#include "access/formats/dataset.h"

#include "access/formats/format.h"
#include "base/text.h"

static bool is_taken(const Names *names, Slice name) {
    for (size_t i = 0; i < names->count; i++) {
        if (names->taken[i].length == name.length && slice_equal_any_case(names->taken[i], name)) {
            return true;
        }
    }
    return false;
}

/* The number in the latest name such as NAME_3, or else 1. */
static size_t latest_number(const Names *names, Slice name) {
    size_t number = 1;
    for (size_t i = names->count; i-- > 0;) {
        Slice ending = slice_drop(names->taken[i], name.length);
        if (slice_starts_with(ending, SLICE("_")) &&
            slice_starts_with_any_case(names->taken[i], name) &&
            slice_to_count(slice_drop(ending, 1), names->count, &number)) {
            break;
        }
    }
    return number;
}

bool names_take(Names *names, Slice *name, Error *error) {
    Buffer text = {0};
    buffer_append(&text, *name);
    size_t number = size_max(latest_number(names, *name), 1);
    while (!text.failed && is_taken(names, buffer_slice(&text))) {
        text.length = name->length;
        buffer_printf(&text, "_%zu", ++number);
    }
    if (!arena_adopt(names->arena, &text, name, error)) {
        return false;
    }
    names->taken[names->count++] = *name;
    return true;
}

/* A default column is better known by its heading than by its number. */
static bool name_field(DataField *field, Arena *arena, Error *error) {
    const Definition *definition = field->column->definition;
    Buffer line = {0};
    text_append_flat(&line, definition->heading);
    if (!arena_adopt(arena, &line, &field->heading, error)) {
        return false;
    }
    field->heading = slice_trim(field->heading);
    field->heading = field->heading.length > 0 ? field->heading : definition->name;
    field->name = definition_is_numbered(definition) ? field->heading : definition->name;
    return true;
}

static DataField *add_field(Dataset *dataset, DataField model, Error *error) {
    DataField *field = ARENA_NEW(dataset->request->scope.arena, DataField, 1, error);
    if (field) {
        *field = model;
        field->number = dataset->all.count;
        dataset->all.fields[dataset->all.count++] = field;
    }
    return field;
}

/* A share, or an aggregate with no detail, is not the attribute itself: AVG.AMOUNT, not AMOUNT. */
static bool name_aggregate(DataField *field, Arena *arena, Error *error) {
    static const char *const words[] = {[AGGREGATE_AVERAGE] = "AVG",
                                        [AGGREGATE_LEAST] = "MIN",
                                        [AGGREGATE_GREATEST] = "MAX",
                                        [AGGREGATE_COUNT] = "ENUM"};
    const char *word = field->column->is_share ? "PCT" : words[field->column->aggregate];
    field->type = chain_type(column_summary_conversion(field->column));
    return !word ||
           (arena_join(arena, slice_of(word), '.', field->name, &field->name, error) &&
            arena_join(arena, slice_of(word), ' ', field->heading, &field->heading, error));
}

static DataField *add_column(Dataset *dataset, const Column *column, Error *error) {
    const Definition *definition = column->definition;
    Arena *arena = dataset->request->scope.arena;
    bool is_summary = query_has(dataset->query, KEYWORD_DET_SUPP);
    DataField model = {.column = column,
                       .type = chain_type(definition->conversion),
                       .is_total = column->role == COLUMN_TOTAL,
                       .is_right = definition->justification == JUSTIFY_RIGHT,
                       .is_declared = !is_summary && (definition->structure != STRUCTURE_NONE ||
                                                      definition->depth == DEPTH_MULTIPLE)};
    bool ok = name_field(&model, arena, error) &&
              (!(is_summary || column->is_share) || name_aggregate(&model, arena, error));
    return ok ? add_field(dataset, model, error) : NULL;
}

static bool make_plain(Column *column, Arena *arena, Error *error) {
    const Definition *shown = column->definition;
    Definition *plain = ARENA_NEW(arena, Definition, 1, error);
    if (!plain) {
        return false;
    }
    *plain = *shown;
    column->definition = plain;
    return chain_plain(shown->conversion, arena, &plain->conversion, error);
}

static bool add_id(Dataset *dataset, const DataFormat *format, Error *error) {
    Arena *arena = dataset->request->scope.arena;
    Column *column = ARENA_NEW(arena, Column, 1, error);
    Definition *definition = ARENA_NEW(arena, Definition, 1, error);
    if (!column || !definition) {
        return false;
    }
    *definition = *dataset->query->id;
    definition->conversion = format->needs_key ? NULL : definition->conversion;
    column->definition = definition;
    DataField *field = add_column(dataset, column, error);
    if (!field) {
        return false;
    }
    field->name = SLICE("ID");
    dataset->id = field;
    return !data_format_is_typed(format) || make_plain(column, arena, error);
}

static bool is_shown(const Query *query, const Column *column, bool by_name) {
    if (query_has(query, KEYWORD_DET_SUPP)) {
        return column->role != COLUMN_PLAIN;
    }
    return by_name || column->definition->width > 0 || column->definition->heading.length > 0;
}

static bool add_leading_fields(Dataset *dataset, const DataFormat *format, Error *error) {
    const Query *query = dataset->query;
    if (query_has(query, KEYWORD_DET_SUPP)) {
        return true;
    }
    DataField level = {.name = SLICE("LEVEL"),
                       .heading = SLICE("LEVEL"),
                       .type.kind = VALUE_NUMBER,
                       .is_right = true};
    return (query->sublist_amc == 0 || add_field(dataset, level, error)) &&
           ((query_has(query, KEYWORD_ID_SUPP) && !format->needs_key) ||
            add_id(dataset, format, error));
}

static bool settle_names(Dataset *dataset, bool by_name, Error *error) {
    Arena *arena = dataset->request->scope.arena;
    Names names = {arena, ARENA_NEW(arena, Slice, dataset->all.count, error), 0};
    bool ok = names.taken != NULL;
    for (size_t i = 0; ok && i < dataset->all.count; i++) {
        DataField *field = dataset->all.fields[i];
        ok = names_take(&names, &field->name, error);
        field->heading = by_name ? field->name : field->heading;
    }
    return ok;
}

bool dataset_make(Dataset *dataset, Execution *execution, const DataFormat *format, bool by_name,
                  Error *error) {
    Query *query = &execution->query;
    Arena *arena = execution->request->scope.arena;
    *dataset =
        (Dataset){.request = execution->request,
                  .query = query,
                  .all.fields = ARENA_NEW(arena, DataField *, query->column_count + 2, error)};
    bool ok = dataset->all.fields && add_leading_fields(dataset, format, error);
    for (size_t i = 0; ok && i < query->column_count; i++) {
        Column *column = &query->columns[i];
        ok = !is_shown(query, column, by_name) ||
             (add_column(dataset, column, error) &&
              (!data_format_is_typed(format) || make_plain(column, arena, error)));
    }
    if (ok && dataset->all.count == 0) {
        error_set(error, 0, "the listing has no columns");
        error_hint(error, "name an attribute; with DET-SUPP, one after BREAK-ON or TOTAL");
        return false;
    }
    return ok && settle_names(dataset, by_name, error);
}

/* A translate of a member, such as a product's description, lines up with it though unsaid. */
static const Definition *find_member(const Dataset *dataset, const Definition *own) {
    if (own->structure != STRUCTURE_NONE) {
        return own;
    }
    if ((own->uses & USES_ITEM) || own->depth == DEPTH_SINGLE || own->amc == AMC_ITEM_ID) {
        return NULL;
    }
    for (size_t i = 0; i < dataset->query->column_count; i++) {
        const Definition *other = dataset->query->columns[i].definition;
        if (other->structure != STRUCTURE_NONE &&
            (other->association == own->amc ||
             (other->amc == own->amc && !(other->uses & USES_ITEM)))) {
            return other;
        }
    }
    return NULL;
}

static DataNest *find_nest(Dataset *dataset, const Definition *const *founders,
                           const Definition *member) {
    for (size_t i = 0; member && i < dataset->nest_count; i++) {
        if (founders[i] && founders[i]->association == member->association) {
            return &dataset->nests[i];
        }
    }
    return NULL;
}

/* An association has its own name, or that of its controlling attribute, or of its first member. */
static Slice name_nest(const DataNest *nest) {
    for (size_t i = 0; i < nest->members.count && nest->is_association; i++) {
        const Definition *definition = nest->members.fields[i]->column->definition;
        if (definition->association_name.length > 0) {
            return definition->association_name;
        }
        if (definition->structure == STRUCTURE_CONTROLLING) {
            return nest->members.fields[i]->name;
        }
    }
    return nest->members.fields[0]->name;
}

static bool fill_nests(Dataset *dataset, Error *error) {
    Arena *arena = dataset->request->scope.arena;
    Names names = {arena, ARENA_NEW(arena, Slice, dataset->all.count, error), 0};
    bool ok = names.taken != NULL;
    for (size_t i = 0; ok && i < dataset->nest_count; i++) {
        FieldList *members = &dataset->nests[i].members;
        *members = (FieldList){ARENA_NEW(arena, DataField *, members->count, error), 0};
        ok = members->fields != NULL;
    }
    for (size_t i = 0; ok && i < dataset->all.count; i++) {
        DataField *field = dataset->all.fields[i];
        if (field->nest) {
            field->nest->members.fields[field->nest->members.count++] = field;
        } else {
            names.taken[names.count++] = field->name;
        }
    }
    for (size_t i = 0; ok && i < dataset->nest_count; i++) {
        dataset->nests[i].name = name_nest(&dataset->nests[i]);
        ok = names_take(&names, &dataset->nests[i].name, error);
    }
    return ok;
}

bool dataset_make_nests(Dataset *dataset, bool is_exploded, Error *error) {
    Arena *arena = dataset->request->scope.arena;
    bool has_associations = !is_exploded && !query_has(dataset->query, KEYWORD_DET_SUPP);
    const Definition **founders = ARENA_NEW(arena, const Definition *, dataset->all.count, error);
    dataset->nests = ARENA_NEW(arena, DataNest, dataset->all.count, error);
    if (!founders || !dataset->nests) {
        return false;
    }
    for (size_t i = 0; i < dataset->all.count; i++) {
        DataField *field = dataset->all.fields[i];
        const Definition *member = field->column && has_associations
                                       ? find_member(dataset, field->column->definition)
                                       : NULL;
        field->nest = find_nest(dataset, founders, member);
        if (!field->nest && (member || field->has_subvalues || field->has_values ||
                             (field->is_declared && !is_exploded))) {
            founders[dataset->nest_count] = member;
            field->nest = &dataset->nests[dataset->nest_count++];
            field->nest->is_association = member != NULL;
        }
        if (field->nest) {
            field->nest->members.count++;
        }
    }
    return fill_nests(dataset, error);
}

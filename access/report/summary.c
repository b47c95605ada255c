#include "access/report/summary.h"

#include "base/record.h"
#include "dict/members.h"

enum {
    AVERAGE_PLACES = 4 /* more than the values have */
};

bool summary_init(Summary *summary, const Query *query, Arena *arena, Error *error) {
    *summary = (Summary){.values = ARENA_NEW(arena, Slice, query->break_count, error),
                         .totals = ARENA_NEW(arena, Total, query->total_count, error)};
    return summary->values && summary->totals;
}

static bool add_number(Decimal *total, Slice text, Error *error) {
    Decimal number;
    bool numeric = false;
    return decimal_read(text, &number, &numeric, error) &&
           (!numeric || decimal_add(*total, number, total, error));
}

static bool add_attribute(Decimal *total, Slice attribute, Error *error) {
    int64_t integer = 0;
    if (integer_read(attribute, &integer)) { /* only for speed */
        return decimal_add_integer(total, integer, error);
    }
    Subvalues walk = subvalues_of(attribute);
    for (Slice subvalue; subvalues_next(&walk, &subvalue);) {
        if (!add_number(total, subvalue, error)) {
            return false;
        }
    }
    return true;
}

static bool merge(Aggregate aggregate, Total *total, const Total *part, Error *error) {
    bool was_empty = total->count == 0;
    total->count += part->count;
    total->has_null = total->has_null || part->has_null;
    if (aggregate != AGGREGATE_LEAST && aggregate != AGGREGATE_GREATEST) {
        return decimal_add(total->number, part->number, &total->number, error);
    }
    /* Of 5 and 5.0 the longer stands, whichever came first. */
    int order = decimal_compare(part->number, total->number);
    order = aggregate == AGGREGATE_LEAST ? -order : order;
    order = order != 0 ? order : part->number.scale - total->number.scale;
    if (part->count > 0 && (was_empty || order > 0)) {
        total->number = part->number;
    }
    return true;
}

static bool aggregate_subvalue(Aggregate aggregate, Total *total, Slice text, Error *error) {
    Total part = {.has_null = text.length == 0};
    bool numeric = false;
    if (aggregate != AGGREGATE_COUNT && !decimal_read(text, &part.number, &numeric, error)) {
        return false;
    }
    part.count = numeric || aggregate == AGGREGATE_COUNT || aggregate == AGGREGATE_AVERAGE;
    return merge(aggregate, total, &part, error);
}

/* A null may be only what a limiter or WHEN has left in place of the values that it hid. */
static bool aggregate_attribute(const Column *column, Total *total, Slice attribute, Error *error) {
    bool skips_nulls = column->skips_nulls || column_is_limited(column);
    Subvalues walk = subvalues_of(attribute);
    for (Slice subvalue; subvalues_next(&walk, &subvalue);) {
        if ((subvalue.length > 0 || !skips_nulls) &&
            !aggregate_subvalue(column->aggregate, total, subvalue, error)) {
            return false;
        }
    }
    return true;
}

ALWAYS_INLINE bool add_column(const Column *column, Row *row, Total *total, Error *error) {
    Slice value;
    if (!column_value(column, row, &value, error)) {
        return false;
    }
    return (column->aggregate == AGGREGATE_SUM
                ? add_attribute(&total->number, value, error)
                : aggregate_attribute(column, total, value, error)) ||
           row_explain(row, column->definition, error);
}

bool summary_add_row(const Query *query, Row *row, Total *totals, Error *error) {
    for (size_t i = 0; i < query->total_count; i++) {
        if (!add_column(query->totals[i], row, &totals[i], error)) {
            return false;
        }
    }
    return true;
}

/* What each item adds to a column's total, if that is a plain sum of integers. */
static bool sum_each_item(const Column *column, const Sheaf *sheaf, Integers *sums) {
    Integers terms;
    return column->aggregate == AGGREGATE_SUM && !column_is_limited(column) &&
           definition_integers(column->definition, sheaf, &terms) && integers_sum(&terms, sums);
}

bool summary_add_sheaf(const Query *query, Row *row, const Sheaf *sheaf, Total *const *totals,
                       Error *error) {
    for (size_t i = 0; i < query->total_count; i++) {
        const Column *column = query->totals[i];
        Integers sums;
        bool are_summed = sum_each_item(column, sheaf, &sums);
        for (size_t item = 0; item < sheaf->count; item++) {
            Total *total = &totals[item][i];
            if (are_summed && decimal_add_integer(&total->number, sums.values[item], error)) {
                continue;
            }
            row_set_item(row, sheaf->items[item]);
            if (!add_column(column, row, total, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool in_total(const Column *column, Error *error) {
    error_prefix(error, "the total of %.*s", SLICE_ARGS(column->definition->name));
    return false;
}

bool summary_add(const Query *query, Summary *sum, const Summary *part, Error *error) {
    sum->count += part->count;
    for (size_t i = 0; i < query->total_count; i++) {
        if (!merge(query->totals[i]->aggregate, &sum->totals[i], &part->totals[i], error)) {
            return in_total(query->totals[i], error);
        }
    }
    return true;
}

bool summary_encode_values(const Query *query, Row *row, Buffer *record, Error *error) {
    for (size_t i = 0; i < query->break_count; i++) {
        Slice value;
        if (!column_value(query->breaks[i], row, &value, error)) {
            return false;
        }
        record_put_field(record, value);
    }
    return true;
}

void summary_decode(const Query *query, Slice *record, Summary *summary) {
    for (size_t i = 0; i < query->break_count; i++) {
        summary->values[i] = record_take_field(record);
    }
    record_take(record, summary->totals, query->total_count * sizeof *summary->totals);
}

/* The columns of a summary in intermediate form, as conversions see them. */
typedef struct Composed {
    const Query *query;
    const Slice *values; /* by column */
    size_t member;       /* of a workfile: the one whose attribute numbers are meant */
} Composed;

static bool find_column(const Composed *composed, ColumnRole role, Slice name, size_t amc,
                        Slice *value) {
    for (size_t i = 0; i < composed->query->column_count; i++) {
        const Column *column = &composed->query->columns[i];
        const Definition *own = column->definition;
        if (column->role == role && column->aggregate == AGGREGATE_SUM &&
            member_of(own) == composed->member &&
            (name.length > 0 ? slice_equal(own->name, name) : own->amc == amc)) {
            *value = composed->values[i];
            return true;
        }
    }
    return false;
}

static bool find_total(void *context, Slice name, size_t amc, Slice *total) {
    return find_column(context, COLUMN_TOTAL, name, amc, total) ||
           find_column(context, COLUMN_BREAK, name, amc, total);
}

/* A number mask does its own rounding, so it is given digits that are only cut short. */
static bool write_average(Buffer *text, const Column *column, const Total *total, Error *error) {
    ValueKind kind = chain_type(column->definition->conversion).kind;
    int places =
        kind == VALUE_DATE || kind == VALUE_TIME ? 0 : total->number.scale + AVERAGE_PLACES;
    places = places < DECIMAL_DIGITS ? places : DECIMAL_DIGITS - 1;
    Decimal average;
    if (!decimal_divide(total->number, (Decimal){total->count, 0}, places + 1, &average, error) ||
        !decimal_rescale(&average, places, kind == VALUE_NUMBER ? ROUND_TRUNCATE : ROUND_HALF_AWAY,
                         error)) {
        return false;
    }
    decimal_write(text, decimal_trim(average));
    return true;
}

static bool write_total(Buffer *text, const Column *column, const Total *total, Error *error) {
    Aggregate aggregate = column->aggregate;
    if (aggregate == AGGREGATE_COUNT) {
        buffer_append_number(text, total->count, 1);
        return true;
    }
    if ((aggregate != AGGREGATE_SUM && total->count == 0) ||
        (aggregate == AGGREGATE_LEAST && total->has_null)) {
        return true;
    }
    if (aggregate == AGGREGATE_AVERAGE) {
        return write_average(text, column, total, error) || in_total(column, error);
    }
    decimal_write(text, total->number);
    return true;
}

static bool compose(const Query *query, const Summary *summary, Arena *arena, Slice *values,
                    Error *error) {
    Buffer text = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < query->total_count; i++) {
        Slice *value = &values[query->totals[i] - query->columns];
        buffer_reset(&text);
        ok = write_total(&text, query->totals[i], &summary->totals[i], error);
        *value = buffer_slice(&text);
        ok = ok && buffer_check(&text, error) && arena_keep(arena, value, error);
    }
    for (size_t i = 0; i < query->break_count; i++) {
        values[query->breaks[i] - query->columns] = summary->values[i];
    }
    buffer_release(&text);
    return ok;
}

bool summary_show(const Query *query, const Summary *summary, size_t level, Evaluation *evaluation,
                  Slice *texts, Error *error) {
    evaluation_set_item(evaluation, (Item){SLICE(""), SLICE("")});
    Slice *values = ARENA_NEW(&evaluation->scratch, Slice, query->column_count, error);
    bool ok = values && compose(query, summary, &evaluation->scratch, values, error);

    Composed composed = {query, values, 0};
    BreakTotals totals = {&composed, find_total};
    evaluation->totals = &totals;
    evaluation->break_level = level;
    evaluation->detail_count = summary->count;
    for (size_t i = 0; ok && i < query->column_count; i++) {
        const Column *column = &query->columns[i];
        texts[i] = (Slice){0};
        composed.member = member_of(column->definition);
        if (column->role != COLUMN_PLAIN) {
            ok = chain_output(column_summary_conversion(column), evaluation, values[i], &texts[i],
                              error) ||
                 in_total(column, error);
            texts[i] = texts[i].data ? texts[i] : SLICE("");
        }
    }
    evaluation->totals = NULL;
    evaluation->break_level = BREAK_LEVEL_DETAIL;
    return ok;
}

#include "access/import/convert.h"

void converter_init(Converter *converter, const Plan *plan) {
    *converter = (Converter){.plan = plan};
    evaluator_init(&converter->evaluator, plan->dictionary, plan->order->request->scope.transaction,
                   1);
}

void converter_finish(Converter *converter) {
    evaluator_finish(&converter->evaluator);
    buffer_release(&converter->respelled);
}

void converter_forget(Converter *converter) {
    Evaluator *evaluator = &converter->evaluator;
    if (converter->translates) {
        evaluator_finish(evaluator);
        evaluator_init(evaluator, converter->plan->dictionary,
                       converter->plan->order->request->scope.transaction, 1);
    }
    arena_reset(&evaluator->evaluation.scratch);
}

static void warn_of_doubt(const Plan *plan, const Target *target) {
    const Request *request = plan->order->request;
    Slice header = target->mapping->column->path;
    if (!profile_is_ambiguous(&target->mapping->profile, target->way)) {
        return;
    }
    if (way_is_date(target->way) && !plan->dates_are_proven) {
        bool day_first = target->way == WAY_DAY_FIRST;
        request_warn(request, 0,
                     "the dates in '%.*s' were read with the %s first; if that is wrong, "
                     "set OPTION DATE-ORDER %s and import again with (O",
                     SLICE_ARGS(header), day_first ? "day" : "month", day_first ? "MDY" : "DMY");
    } else if (way_is_amount(target->way) &&
               (plan->table->separator != ',' || target->way != WAY_POINT)) {
        request_warn(request, 0,
                     "the amounts in '%.*s' were read with \"%c\" as the decimal mark; if that is "
                     "wrong, import afresh with DECIMAL \"%c\"",
                     SLICE_ARGS(header), way_point(target->way), way_point(way_twin(target->way)));
    }
}

/* What a conversion makes of a text, if that is a number; else zero. */
static bool probe(Converter *converter, const Target *target, Slice text, Decimal *number,
                  Error *error) {
    bool readable = false;
    return chain_input(target->definition->conversion, &converter->evaluator.evaluation, text,
                       &text, &readable, error) &&
           decimal_read(text, number, &readable, error);
}

static bool has_code(const Definition *definition, const char *start) {
    Slice codes = slice_trim(definition->conversion_codes);
    return !has_marks(codes) && slice_starts_with_any_case(codes, slice_of(start));
}

/* A code may have an order of its own, as D2/E and D2-YMD do. Then it settles what is in doubt. */
static bool aim_at_date(Converter *converter, Target *target, Error *error) {
    const Plan *plan = converter->plan;
    const CodeSettings *settings = &dictionary_host(plan->dictionary)->settings;
    Slice sample = SLICE("01/02/03");
    Decimal by_code;
    int by_account = 0;
    int by_twin = 0;
    if (!probe(converter, target, sample, &by_code, error)) {
        return false;
    }
    (void)cell_read_date(sample, settings->day_first, settings->year_pivot, &by_account);
    (void)cell_read_date(sample, !settings->day_first, settings->year_pivot, &by_twin);
    Way way = target->mapping->way;
    if (!way_is_date(way) || (by_code.units != by_account && by_code.units != by_twin)) {
        return true;
    }
    target->way = way;
    if (by_code.units == by_twin && !plan->dates_are_proven &&
        profile_is_ambiguous(&target->mapping->profile, way)) {
        target->way = way_twin(way);
    }
    return true;
}

static bool aim_at_definition(Converter *converter, Target *target, const Definition *definition,
                              Error *error) {
    target->way = WAY_TEXT;
    if (!definition->conversion) {
        return true;
    }
    target->definition = definition;
    converter->translates |= (chain_uses(definition->conversion) & USES_FILE) != 0;
    if (has_code(definition, "D")) {
        return aim_at_date(converter, target, error);
    }
    if (has_code(definition, "MR") || has_code(definition, "ML") || has_code(definition, "MD")) {
        Decimal half;
        if (!probe(converter, target, SLICE("1"), &target->unit, error) ||
            !probe(converter, target, SLICE("0.5"), &half, error)) {
            return false;
        }
        Way way =
            way_is_amount(target->mapping->way) ? target->mapping->way : converter->plan->amounts;
        target->way = half.scale == 0 ? way : WAY_TEXT; /* a bare mask takes text as it is */
    }
    return true;
}

bool target_attribute(Converter *converter, const Mapping *mapping, Target *target, Error *error) {
    *target = (Target){.mapping = mapping, .way = mapping->way};
    if (mapping->definition && !aim_at_definition(converter, target, mapping->definition, error)) {
        return false;
    }
    warn_of_doubt(converter->plan, target);
    return true;
}

bool target_id(Converter *converter, Target *target, Error *error) {
    const Plan *plan = converter->plan;
    const Definition *definition = plan->key.mapping->definition;
    *target = (Target){.mapping = plan->key.mapping};
    if (((!definition || definition->amc != AMC_ITEM_ID) &&
         !dictionary_define_id(plan->dictionary, plan->order->file, &definition, error)) ||
        !aim_at_definition(converter, target, definition, error)) {
        return false;
    }
    warn_of_doubt(plan, target);
    return true;
}

static bool read_day(const Converter *converter, Way way, Slice value, int *day) {
    int year_pivot = dictionary_host(converter->plan->dictionary)->settings.year_pivot;
    return cell_read_date(value, way == WAY_DAY_FIRST, year_pivot, day);
}

/* The profile has read every value once, so a failure means that the file is being changed. */
static bool convert_inferred(const Converter *converter, Target *target, Slice value,
                             Error *error) {
    CellAmount amount = {0};
    int number = 0;
    bool readable = false;
    if (way_is_amount(target->way)) {
        int places = target->mapping->profile.places[target->way];
        readable = cell_read_amount(value, way_point(target->way), &amount) &&
                   amount.value.scale <= places;
        if (readable && places <= SCALE_LIMIT) {
            readable = decimal_rescale(&amount.value, places, ROUND_TRUNCATE, error);
            amount.value.scale = 0;
        }
    } else {
        readable = target->way == WAY_TIME ? cell_read_time(value, &number)
                                           : read_day(converter, target->way, value, &number);
        amount.value.units = number;
    }
    decimal_write(&target->text, amount.value);
    return readable || FAIL(error, "it changed while it was being read");
}

static bool check_exact(const Target *target, Decimal amount, Slice stored, bool *exact,
                        Error *error) {
    Decimal number;
    if (!decimal_multiply(amount, target->unit, &amount, error) ||
        !decimal_read(stored, &number, exact, error)) {
        return false;
    }
    *exact = decimal_compare(amount, number) == 0;
    return true;
}

static bool convert_defined(Converter *converter, Target *target, Slice value, Error *error) {
    Buffer *respelled = &converter->respelled;
    CellAmount amount;
    int day = 0;
    bool is_amount =
        way_is_amount(target->way) && cell_read_amount(value, way_point(target->way), &amount);
    buffer_reset(respelled);
    if (is_amount) {
        decimal_write(respelled, amount.value);
    } else if (way_is_date(target->way) && read_day(converter, target->way, value, &day)) {
        Date date = calendar_date(day);
        buffer_printf(respelled, "%04d-%02d-%02d", date.year, date.month, date.day);
    } else {
        buffer_append(respelled, value);
    }
    Slice stored;
    bool readable = false;
    bool exact = true;
    if (!buffer_check(respelled, error) ||
        !chain_input(target->definition->conversion, &converter->evaluator.evaluation,
                     buffer_slice(respelled), &stored, &readable, error) ||
        (is_amount && !check_exact(target, amount.value, stored, &exact, error))) {
        return false;
    }
    buffer_append(&target->text, stored);
    return (readable && exact) || FAIL(error, "the conversion %.*s %s \"%.*s\"",
                                       SLICE_ARGS(target->definition->conversion_codes),
                                       readable ? "would round" : "cannot read", SLICE_ARGS(value));
}

static bool is_stored_as_written(const Target *target, Slice cell) {
    int64_t integer = 0;
    if (target->definition || target->way == WAY_TEXT) {
        return !target->definition;
    }
    /* only for speed */
    return way_is_amount(target->way) && target->mapping->profile.places[target->way] == 0 &&
           integer_read(cell, &integer);
}

bool convert_cell(Converter *converter, Target *target, Slice cell, Error *error) {
    if (is_stored_as_written(target, cell)) {
        buffer_append(&target->text, cell);
        return buffer_check(&target->text, error);
    }
    Subvalues walk = subvalues_of(cell);
    for (Slice value; subvalues_next(&walk, &value);) {
        value = slice_trim(value);
        if (value.length > 0 &&
            !(target->definition ? convert_defined(converter, target, value, error)
                                 : convert_inferred(converter, target, value, error))) {
            error_prefix(error, "column '%.*s'", SLICE_ARGS(target->mapping->column->path));
            return false;
        }
        if (walk.mark != ATTRIBUTE_MARK) {
            buffer_append_byte(&target->text, walk.mark);
        }
    }
    return buffer_check(&target->text, error);
}

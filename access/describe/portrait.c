#include "access/describe/portrait.h"

#include "access/report/line.h"

#include <inttypes.h>

enum {
    EARLIEST_LIKELY_DAY = 4384, /* 1 January 1980: smaller numbers are more often counts */
    LIKELY_DAYS_AHEAD = 3653,
    SECONDS_PER_HOUR = 3600,
    LEAST_EXAMPLE_WIDTH = 12
};

typedef enum CellName {
    CELL_AMC,
    CELL_NAMES,
    CELL_FILLED,
    CELL_VALUES,
    CELL_TYPE,
    CELL_EXAMPLES,
    CELL_COUNT
} CellName;

static const struct {
    const char *heading;
    Field field;
} cells[CELL_COUNT] = {
    [CELL_AMC] = {"AMC", {0, 4, true}},        [CELL_NAMES] = {"NAMES", {6, 14, false}},
    [CELL_FILLED] = {"FILLED", {21, 6, true}}, [CELL_VALUES] = {"VALUES", {29, 10, false}},
    [CELL_TYPE] = {"TYPE", {40, 9, false}},    [CELL_EXAMPLES] = {"EXAMPLES", {50, 0, false}},
};

/* How an attribute's values are best read. */
typedef struct Verdict {
    const char *type;
    const Chain *conversion; /* for the examples */
    uint64_t misfits;        /* values that are not of the type */
} Verdict;

typedef struct Drawing {
    const Portrait *portrait;
    Evaluator evaluator;
    const Chain *date; /* the codes D and MT, for guesses */
    const Chain *time;
    Buffer cell;
    Buffer *out;
} Drawing;

static bool defines(const Finding *finding, size_t amc) {
    return finding->definition && definition_is_stored(finding->definition) &&
           finding->definition->amc == amc;
}

/* The items 1, 2, 3... only choose the default columns. */
static const Finding *next_name(const Finding *finding, size_t amc) {
    while (finding && (!defines(finding, amc) || definition_is_numbered(finding->definition))) {
        finding = finding->next;
    }
    return finding;
}

static const Chain *typed_conversion(const Finding *finding, size_t amc) {
    for (; finding; finding = finding->next) {
        if (defines(finding, amc) &&
            chain_type(finding->definition->conversion).kind != VALUE_TEXT &&
            !(chain_uses(finding->definition->conversion) & USES_ITEM)) {
            return finding->definition->conversion;
        }
    }
    return NULL;
}

static Verdict guess_integers(const Drawing *drawing, size_t amc, const Tally *tally) {
    int64_t today = drawing->portrait->execution->request->scope.now.day;
    uint64_t misfits = tally->values - tally->integers;
    if (amc != AMC_ITEM_ID && !tally->has_seconds && tally->least >= 0 &&
        tally->greatest > SECONDS_PER_HOUR && tally->greatest < SECONDS_PER_DAY) {
        return (Verdict){"time?", drawing->time, misfits};
    }
    if (amc != AMC_ITEM_ID && tally->least >= EARLIEST_LIKELY_DAY &&
        tally->greatest <= today + LIKELY_DAYS_AHEAD) {
        return (Verdict){"date?", drawing->date, misfits};
    }
    return (Verdict){"integer", NULL, misfits};
}

/* The dictionary is believed if most of the values agree. With none, nine in ten must. */
static Verdict judge(const Drawing *drawing, size_t amc, const Tally *tally) {
    static const char *const types[] = {
        [VALUE_DATE] = "date", [VALUE_TIME] = "time", [VALUE_NUMBER] = "number"};
    const Chain *conversion = typed_conversion(drawing->portrait->findings, amc);
    ValueKind kind = chain_type(conversion).kind;
    uint64_t texts = tally->values - tally->integers - tally->fractions;
    uint64_t misfits = kind == VALUE_NUMBER ? texts : texts + tally->fractions;
    if (conversion && misfits <= tally->values / 2) {
        return (Verdict){types[kind], conversion, misfits};
    }
    if (tally->values == 0 || texts > tally->values / 10) {
        return (Verdict){tally->values > 0 ? "text" : "", NULL, 0};
    }
    return tally->fractions > 0 ? (Verdict){"decimal", NULL, texts}
                                : guess_integers(drawing, amc, tally);
}

/* 0% and 100% are kept for none and for all. */
static void write_filled(Buffer *cell, uint64_t filled, uint64_t items) {
    uint64_t percent = filled > 0 ? filled * 100 / items : 0;
    buffer_printf(cell, "%s%" PRIu64 "%%", filled > 0 && percent == 0 ? "<" : "",
                  filled > 0 && percent == 0 ? 1 : percent);
}

static void write_values(Buffer *cell, const Tally *tally) {
    if (tally->most_values > 1) {
        buffer_printf(cell, "up to %zu", tally->most_values);
    } else if (tally->filled > 0) {
        buffer_append(cell, SLICE("single"));
    }
    buffer_append_repeated(cell, '+', tally->filled > 0 && tally->has_subvalues);
}

/* As many as fit. The first is cut if need be. */
static bool write_examples(Drawing *drawing, const Tally *tally, Verdict verdict, size_t width,
                           Error *error) {
    Buffer *cell = &drawing->cell;
    for (size_t i = 0; i < EXAMPLE_COUNT && tally->examples[i].length > 0; i++) {
        Slice text = example_text(&tally->examples[i]);
        if (!chain_output(verdict.conversion, &drawing->evaluator.evaluation, text, &text, error)) {
            return false;
        }
        text = slice_trim(text);
        bool is_whole = tally->examples[i].length <= EXAMPLE_SIZE;
        bool fits = is_whole &&
                    text_width(buffer_slice(cell)) + text_width(text) + (i > 0 ? 3 : 0) <= width;
        if (fits) {
            buffer_append(cell, i > 0 ? SLICE(" | ") : SLICE(""));
            text_append_printable(cell, text);
        } else if (i == 0) {
            text_append_printable(cell,
                                  text_fit(text_fit_bytes(text, EXAMPLE_SIZE - 4), width - 3));
            buffer_append(cell, SLICE("..."));
            break;
        }
    }
    return true;
}

static void place_cell(Drawing *drawing, Line *line, CellName name) {
    line_place(line, cells[name].field, buffer_slice(&drawing->cell));
    drawing->out->failed = drawing->out->failed || drawing->cell.failed;
    buffer_reset(&drawing->cell);
}

/* Further names stand under the first, and a count of misfits under the type. */
static void draw_rest(Drawing *drawing, const Finding *name, size_t amc, uint64_t misfits) {
    while (name || misfits > 0) {
        Line line = line_begin(drawing->out);
        if (name) {
            line_place(&line, cells[CELL_NAMES].field, name->name);
            name = next_name(name->next, amc);
        }
        if (misfits > 0) {
            buffer_printf(&drawing->cell, "except %" PRIu64 " value%s", misfits,
                          misfits > 1 ? "s" : "");
            place_cell(drawing, &line, CELL_TYPE);
            misfits = 0;
        }
        line_end(&line);
    }
}

static bool draw_attribute(Drawing *drawing, size_t amc, Error *error) {
    static const Tally empty = {0};
    const Portrait *portrait = drawing->portrait;
    const Tally *tally = amc < portrait->census->count ? &portrait->census->tallies[amc] : &empty;
    const Finding *name = next_name(portrait->findings, amc);
    if (!name && tally->filled == 0) {
        return true;
    }
    Verdict verdict = judge(drawing, amc, tally);
    Line line = line_begin(drawing->out);
    buffer_append_number(&drawing->cell, amc, 1);
    place_cell(drawing, &line, CELL_AMC);
    line_place(&line, cells[CELL_NAMES].field, name ? name->name : SLICE(""));
    write_filled(&drawing->cell, tally->filled, portrait->execution->row_count);
    place_cell(drawing, &line, CELL_FILLED);
    write_values(&drawing->cell, tally);
    place_cell(drawing, &line, CELL_VALUES);
    line_place(&line, cells[CELL_TYPE].field, slice_of(verdict.type));

    size_t start = size_max(cells[CELL_EXAMPLES].field.start, line.used + 1);
    size_t width = size_max(portrait->width, start + LEAST_EXAMPLE_WIDTH) - start;
    if (!write_examples(drawing, tally, verdict, width, error)) {
        return false;
    }
    place_cell(drawing, &line, CELL_EXAMPLES);
    line_end(&line);
    draw_rest(drawing, name ? next_name(name->next, amc) : NULL, amc, verdict.misfits);
    return true;
}

static bool draw_table(Drawing *drawing, Error *error) {
    const Portrait *portrait = drawing->portrait;
    size_t end = portrait->census->count;
    for (const Finding *finding = portrait->findings; finding; finding = finding->next) {
        if (finding->definition && definition_is_stored(finding->definition)) {
            end = size_max(end, finding->definition->amc + 1);
        }
    }
    if (end > 0) {
        buffer_append_byte(drawing->out, '\n');
        Line line = line_begin(drawing->out);
        for (size_t i = 0; i < CELL_COUNT; i++) {
            line_place(&line, cells[i].field, slice_of(cells[i].heading));
        }
        line_end(&line);
    }
    bool ok = true;
    for (size_t amc = 0; ok && amc < end; amc++) {
        ok = draw_attribute(drawing, amc, error);
    }
    if (portrait->census->most_attributes > CENSUS_LAST_AMC) {
        buffer_printf(drawing->out, "The longest item goes on to attribute %zu.\n",
                      portrait->census->most_attributes);
    }
    return ok;
}

static void draw_computed(const Portrait *portrait, Buffer *out) {
    size_t column = 0;
    for (const Finding *finding = portrait->findings; finding; finding = finding->next) {
        if (!finding->definition || definition_is_stored(finding->definition) ||
            definition_is_numbered(finding->definition)) {
            continue;
        }
        size_t width = 2 + text_width(finding->name);
        buffer_append(out, column == 0 ? SLICE("\nComputed:\n") : SLICE(""));
        if (column > 0 && column + width > portrait->width) {
            buffer_append_byte(out, '\n');
            column = 0;
        }
        buffer_printf(out, "  %.*s", SLICE_ARGS(finding->name));
        column += width;
    }
    buffer_append_repeated(out, '\n', column > 0);
}

static void draw_faults(const Portrait *portrait, Buffer *out) {
    Slice title = SLICE("\nThese do not compile:\n");
    for (const Finding *finding = portrait->findings; finding; finding = finding->next) {
        if (!finding->definition) {
            buffer_append(out, title);
            buffer_append(out, SLICE("  "));
            buffer_append(out, finding->fault);
            buffer_append_byte(out, '\n');
            title = SLICE("");
        }
    }
}

bool portrait_draw(const Portrait *portrait, Buffer *out, Error *error) {
    const Execution *execution = portrait->execution;
    const Query *query = &execution->query;
    const CodeHost *host = dictionary_host(query->dictionary);
    Drawing drawing = {.portrait = portrait, .out = out};
    evaluator_init(&drawing.evaluator, query->dictionary, execution->request->scope.transaction, 1);
    buffer_printf(out, "%s%.*s: %" PRIu64 " item%s\n", query->file.is_dictionary ? "DICT " : "",
                  SLICE_ARGS(query->file.name), execution->row_count,
                  execution->row_count == 1 ? "" : "s");
    bool ok = chain_compile(host, SLICE("D"), true, &drawing.date, error) &&
              chain_compile(host, SLICE("MT"), true, &drawing.time, error) &&
              draw_table(&drawing, error);
    draw_computed(portrait, out);
    draw_faults(portrait, out);
    evaluator_finish(&drawing.evaluator);
    buffer_release(&drawing.cell);
    return ok && buffer_check(out, error);
}

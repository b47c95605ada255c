#include "access/report/breaks.h"

#include "access/report/line.h"
#include "base/parallel.h"
#include "base/text.h"

typedef struct Level {
    const Column *column; /* NULL for the grand total */
    Caption caption;
    Buffer value;
    Summary summary;
} Level;

/* It lives in the sentence's arena. */
struct Breaks {
    const Query *query;
    Pager *pager;
    const Layout *layout;
    Level *levels; /* the grand total, and then the breaks from the highest down */
    size_t lowest;
    Slice *values; /* of the current group; all the levels' summaries share them */
    Slice *texts;
    Evaluator evaluator;
    Buffer label;
    Buffer lines;
    bool has_rows;
};

static bool init_level(Breaks *breaks, size_t index, Arena *arena, Error *error) {
    const Query *query = breaks->query;
    Level *level = &breaks->levels[index];
    level->column = index > 0 ? query->breaks[index - 1] : NULL;
    if (!caption_compile(level->column ? level->column->text : query->grand_total,
                         level->column ? CAPTION_BREAK : CAPTION_GRAND_TOTAL, arena,
                         &level->caption, error) ||
        !summary_init(&level->summary, query, arena, error)) {
        return false;
    }
    level->summary.values = breaks->values;
    breaks->pager->size.paged = breaks->pager->size.paged || caption_has(&level->caption, 'P');
    return true;
}

Breaks *breaks_create(Pager *pager, const Layout *layout, Error *error) {
    const Query *query = pager->query;
    const Scope *scope = &pager->request->scope;
    Breaks *breaks = ARENA_NEW(scope->arena, Breaks, 1, error);
    if (!breaks) {
        return NULL;
    }
    *breaks = (Breaks){.query = query,
                       .pager = pager,
                       .layout = layout,
                       .levels = ARENA_NEW(scope->arena, Level, query->break_count + 1, error),
                       .lowest = query->break_count,
                       .values = ARENA_NEW(scope->arena, Slice, query->break_count, error),
                       .texts = ARENA_NEW(scope->arena, Slice, query->column_count, error)};
    evaluator_init(&breaks->evaluator, query->dictionary, scope->transaction,
                   PARALLEL_WORKER_LIMIT);
    bool ok = breaks->levels && breaks->values && breaks->texts;
    for (size_t i = 0; ok && i <= breaks->lowest; i++) {
        ok = init_level(breaks, i, scope->arena, error);
    }
    return ok ? breaks : NULL;
}

void breaks_destroy(Breaks *breaks) {
    if (!breaks) {
        return;
    }
    for (size_t i = 0; i <= breaks->lowest; i++) {
        buffer_release(&breaks->levels[i].value);
    }
    evaluator_finish(&breaks->evaluator);
    buffer_release(&breaks->label);
    buffer_release(&breaks->lines);
}

static bool show_level(Breaks *breaks, size_t index, Error *error) {
    size_t number = index > 0 ? breaks->lowest + 1 - index : BREAK_LEVEL_GRAND_TOTAL;
    return summary_show(breaks->query, &breaks->levels[index].summary, number,
                        &breaks->evaluator.evaluation, breaks->texts, error);
}

/* With no detail to show what a group is, its line shows its value unless the text says more. */
static void make_label(Breaks *breaks, const Level *level) {
    const Caption *caption = &level->caption;
    Slice value = level->column ? breaks->texts[level->column - breaks->query->columns] : SLICE("");
    buffer_reset(&breaks->label);
    for (const Piece *piece = caption->pieces; piece < caption->pieces + caption->count; piece++) {
        text_append_flat(&breaks->label, piece->kind == 'V' ? value : piece->text);
    }
    bool has_words = caption_has(caption, PIECE_TEXT) || caption_has(caption, 'V');
    if (level->column && !has_words && query_has(breaks->query, KEYWORD_DET_SUPP) &&
        level->column->definition->width > 0) {
        text_append_flat(&breaks->label, value);
    } else if (!caption->is_given) {
        buffer_append(&breaks->label, SLICE("***"));
    }
}

static bool print_level(Breaks *breaks, size_t index, Placement placement, Error *error) {
    const Level *level = &breaks->levels[index];
    Pager *pager = breaks->pager;
    if (!show_level(breaks, index, error)) {
        return false;
    }
    make_label(breaks, level);
    SummaryLine line = {level->column, buffer_slice(&breaks->label), breaks->texts, 0};
    if (caption_has(&level->caption, 'U') && breaks->query->total_count > 0) {
        line.underline = level->column ? '-' : '=';
    }
    if (breaks->layout->take_summary) {
        return buffer_check(&breaks->label, error) &&
               breaks->layout->take_summary(breaks->layout->context, &line, error);
    }
    buffer_reset(&breaks->lines);
    breaks->layout->summarise(breaks->layout->context, &line, &breaks->lines);

    /* An underline stands where the blank line would. */
    pager->owes_blank = !line.underline && !caption_has(&level->caption, 'L');
    Slice lines = buffer_slice(&breaks->lines);
    bool ok = buffer_check(&breaks->label, error) && buffer_check(&breaks->lines, error) &&
              (slice_equal(lines, SLICE("\n")) || pager_print(pager, lines, placement, error));
    pager->owes_blank = true;
    return ok;
}

/* Ends the levels from the lowest up to `highest`. The lowest one's line stays with its rows. */
static bool end_levels(Breaks *breaks, size_t highest, bool at_end, Error *error) {
    bool same_page = at_end;
    bool ejects = false;
    bool renumbers = false;
    for (size_t i = highest; i <= breaks->lowest; i++) {
        same_page = same_page || caption_has(&breaks->levels[i].caption, 'R');
        ejects = ejects || caption_has(&breaks->levels[i].caption, 'P');
        renumbers = renumbers || caption_has(&breaks->levels[i].caption, 'N');
    }
    bool has_details = !query_has(breaks->query, KEYWORD_DET_SUPP);
    for (size_t i = breaks->lowest; i >= highest; i--) {
        Summary *summary = &breaks->levels[i].summary;
        bool stays = same_page || (i == breaks->lowest && has_details);
        if (summary->count == 1 && caption_has(&breaks->levels[i].caption, 'D') && has_details) {
            breaks->pager->owes_blank = true;
        } else if (!print_level(breaks, i, stays ? PLACE_THIS_PAGE : PLACE_TOGETHER, error)) {
            return false;
        }
        if (!summary_add(breaks->query, &breaks->levels[i - 1].summary, summary, error)) {
            return false;
        }
        summary->count = 0;
        memset(summary->totals, 0, breaks->query->total_count * sizeof *summary->totals);
    }
    breaks->pager->owes_eject = breaks->pager->owes_eject || (ejects && !at_end);
    breaks->pager->owes_renumbering = breaks->pager->owes_renumbering || (renumbers && !at_end);
    return true;
}

static bool begin_level(Breaks *breaks, size_t index, Slice value, Error *error) {
    Level *level = &breaks->levels[index];
    buffer_reset(&level->value);
    buffer_append(&level->value, value);
    breaks->values[index - 1] = buffer_slice(&level->value);
    if (!buffer_check(&level->value, error)) {
        return false;
    }
    if (caption_has(&level->caption, 'B')) {
        if (!show_level(breaks, index, error)) {
            return false;
        }
        buffer_reset(&breaks->pager->break_value);
        buffer_append(&breaks->pager->break_value,
                      breaks->texts[level->column - breaks->query->columns]);
    }
    return true;
}

bool breaks_add(Breaks *breaks, const Summary *rows, Error *error) {
    size_t changed = 1;
    while (breaks->has_rows && changed <= breaks->lowest &&
           slice_equal(rows->values[changed - 1], breaks->values[changed - 1])) {
        changed++;
    }
    if (breaks->has_rows && changed <= breaks->lowest &&
        !end_levels(breaks, changed, false, error)) {
        return false;
    }
    for (size_t i = changed; i <= breaks->lowest; i++) {
        if (!begin_level(breaks, i, rows->values[i - 1], error)) {
            return false;
        }
    }
    breaks->has_rows = true;
    breaks->evaluator.evaluation.item_counter += rows->count;
    return summary_add(breaks->query, &breaks->levels[breaks->lowest].summary, rows, error);
}

bool breaks_finish(Breaks *breaks, Error *error) {
    if (!breaks->has_rows) {
        return true;
    }
    if (!end_levels(breaks, 1, true, error)) {
        return false;
    }
    breaks->pager->owes_eject = caption_has(&breaks->levels[0].caption, 'P');
    return print_level(breaks, 0, PLACE_THIS_PAGE, error);
}

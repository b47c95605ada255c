#include "tcl/proc/printout.h"

#include "access/report/display.h"
#include "base/record.h"
#include "base/text.h"
#include "tcl/proc/dialogue.h"

enum {
    JOB_MEMORY = 4 << 20
};

void printout_init(Printout *printout, Run *run) {
    *printout = (Printout){.run = run, .job.memory_limit = JOB_MEMORY};
}

void printout_release(Printout *printout) {
    spool_release(&printout->job);
    buffer_release(&printout->heading);
}

static bool emit(Printout *printout, Slice text, Error *error) {
    return printout->is_diverted ? dialogue_print(printout->run, text, error)
                                 : spool_append(&printout->job, text, error);
}

static bool end_lines(Printout *printout, size_t count, Error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        printout->column = 0;
        printout->line_count++;
        ok = emit(printout, SLICE("\n"), error);
    }
    return ok;
}

static void append_piece(const Printout *printout, Piece piece, Buffer *out) {
    if (piece.kind == ELEMENT_COLUMN && piece.number > printout->column + 1) {
        buffer_append_repeated(out, ' ', piece.number - printout->column - 1);
    } else if (piece.kind == ELEMENT_PAGE_NUMBER) {
        buffer_append_number(out, printout->page_number, 1);
    } else if (piece.kind == ELEMENT_TIME) {
        moment_write(out, shell_request(printout->run->shell, NULL).scope.now);
    } else {
        display_text(out, piece.text);
    }
}

/* With no thought for pages. */
static bool write_piece(Printout *printout, Piece piece, Error *error) {
    if (piece.kind == ELEMENT_NEWLINE) {
        return end_lines(printout, 1, error);
    }
    if (piece.kind == ELEMENT_LINES) {
        return end_lines(printout, piece.number + (printout->column > 0), error);
    }
    Buffer text = {0};
    append_piece(printout, piece, &text);
    printout->column += text_width(buffer_slice(&text));
    bool ok = buffer_check(&text, error) && emit(printout, buffer_slice(&text), error);
    buffer_release(&text);
    return ok;
}

static bool break_page(Printout *printout, Error *error) {
    return printout->is_diverted ? dialogue_flush(printout->run, error) &&
                                       request_turn_page(&printout->run->request, error)
                                 : emit(printout, SLICE("\f"), error);
}

static bool start_page(Printout *printout, Error *error) {
    bool ok = !printout->follows_page || break_page(printout, error);
    printout->is_on_page = true;
    printout->follows_page = true;
    printout->page_number++;
    printout->line_count = 0;
    for (Slice pieces = buffer_slice(&printout->heading); ok && pieces.length > 0;) {
        Piece piece;
        record_take(&pieces, &piece, sizeof piece);
        piece.text = record_take_field(&pieces);
        ok = write_piece(printout, piece, error);
    }
    return ok && end_lines(printout, printout->column > 0, error);
}

static bool end_page(Printout *printout, Error *error) {
    printout->is_on_page = false;
    return end_lines(printout, printout->column > 0, error);
}

static bool is_page_full(const Printout *printout) {
    const Output *output = &printout->run->shell->output;
    PageSize page =
        output_page(output, printout->is_diverted ? output_device(output) : DEVICE_PRINTER);
    return (page.paged || printout->heading.length > 0) && page.depth > 0 &&
           printout->line_count >= page.depth;
}

bool printout_put(Printout *printout, Piece piece, Error *error) {
    switch (piece.kind) {
    case ELEMENT_EJECT:
        return end_page(printout, error);
    case ELEMENT_CLOSE:
        return printout_close(printout, error);
    case ELEMENT_DIVERT:
        if (!printout->is_diverted && !printout_close(printout, error)) {
            return false;
        }
        printout->is_diverted = true;
        return true;
    default:
        return ((printout->is_on_page && !is_page_full(printout)) || start_page(printout, error)) &&
               write_piece(printout, piece, error);
    }
}

bool printout_clear_heading(Printout *printout, Error *error) {
    buffer_reset(&printout->heading);
    return end_page(printout, error);
}

bool printout_add_to_heading(Printout *printout, Piece piece, Error *error) {
    if (piece.kind == ELEMENT_RENUMBER) {
        printout->page_number = 0;
        return true;
    }
    record_put(&printout->heading, &piece, sizeof piece);
    record_put_field(&printout->heading, piece.text);
    return buffer_check(&printout->heading, error);
}

bool printout_close(Printout *printout, Error *error) {
    bool ok = end_page(printout, error) &&
              output_submit(&printout->run->shell->output, &printout->job, error);
    spool_release(&printout->job);
    printout->page_number = 0;
    printout->follows_page = false;
    return ok;
}

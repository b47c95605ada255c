/*
 * XLSX, through libxlsxwriter: a row for each position, and a new sheet when one is full.
 *
 * The workers turn each cell into a number or a string, and the library takes them in order. It
 * keeps one row in memory, and the rest in temporary files until the workbook is closed. Closing
 * takes seconds, and in want of memory or disk the library prints or crashes, so it runs apart.
 */
#include "access/formats/format.h"
#include "access/formats/grid.h"
#include "access/formats/isolator.h"
#include "access/formats/plain.h"
#include "access/formats/xlsx_library.h"
#include "base/record.h"
#include "base/tempfile.h"
#include "base/text.h"

#include <errno.h>
#include <sys/statvfs.h>

enum {
    EXCEL_DAY_ZERO = 24837,    /* 31 December 1967 */
    EXCEL_FIRST_SURE_DAY = 61, /* 1 March 1900: before it, Excel counts a leap day that was not */
    EXCEL_DIGITS = 15,
    EXCEL_CHARACTERS = 32767,
    SHEET_NAME_SIZE = 24, /* of 31, to leave room for a number */
    WIDTH_LEAST = 8,
    WIDTH_MOST = 50
};

/* A record is lines, each its RowKind and then a cell for each field: this, and its content. */
typedef enum CellKind {
    CELL_EMPTY,
    CELL_NUMBER,
    CELL_TEXT
} CellKind;

typedef struct Styles {
    lxw_format *number;
    lxw_format *text;
} Styles;

typedef struct Xlsx {
    XlsxLibrary library;
    const Isolator *isolator;
    Apart *apart; /* it alone uses what follows */
    lxw_workbook *workbook;
    lxw_worksheet *sheet;
    size_t sheet_count;
    lxw_row_t row; /* the last that was written; the header is 0 */
    lxw_format *header;
    Styles (*styles)[2]; /* by field: for data, and for a break or a total */
    Buffer text;
} Xlsx;

static bool check(const Xlsx *xlsx, lxw_error code, Error *error) {
    if (code == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED) {
        error_set(error, 0, "a value is longer than the %d characters of a cell", EXCEL_CHARACTERS);
        error_hint(error, "leave the attribute out, or write another format");
        return false;
    }
    /* Where an allocation fails, the library may blame a file, or leave a part out and go on. */
    if (code == LXW_ERROR_MEMORY_MALLOC_FAILED || errno == ENOMEM) {
        return error_no_memory(error);
    }
    if (code != LXW_NO_ERROR &&
        (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO)) {
        return error_system(error, errno, "write", "the workbook");
    }
    return code == LXW_NO_ERROR ||
           FAIL(error, "cannot write the workbook: %s", xlsx->library.lxw_strerror(code));
}

/* Excel would read _x0041_ as A. A NUL follows the string. */
static void append_string(Slice text, Buffer *out) {
    Fields parts = fields_of(text, '_');
    for (Slice part; fields_next(&parts, &part);) {
        plain_append_unicode(out, part);
        Slice next = parts.rest;
        bool is_escape = next.length > 5 && next.data[0] == 'x' && next.data[5] == '_';
        buffer_append(out, slice_take(SLICE("_x005F_"), is_escape ? 7 : !parts.done));
    }
    buffer_append_byte(out, '\0');
}

/* Exact to the last bit, since the units and the power of ten are both exact as doubles. */
static bool read_number(Slice text, double *number) {
    Numeral numeral;
    if (!plain_number(text, &numeral)) {
        return false;
    }
    while (slice_ends_with(numeral.fraction, SLICE("0"))) {
        numeral.fraction.length--;
    }
    double units = 0;
    double power = 1;
    for (size_t i = 0; i < numeral.whole.length; i++) {
        units = units * 10 + (numeral.whole.data[i] - '0');
    }
    for (size_t i = 0; i < numeral.fraction.length; i++) {
        units = units * 10 + (numeral.fraction.data[i] - '0');
        power *= 10;
    }
    *number = (numeral.negative ? -units : units) / power;
    return numeral.whole.length + numeral.fraction.length <= EXCEL_DIGITS;
}

/* What Excel would change stays text: an early date, or a number of too many digits. */
static bool to_number(ValueKind kind, Slice text, double *number) {
    int count = 0;
    if (kind == VALUE_DATE && plain_date(text, &count)) {
        *number = count + EXCEL_DAY_ZERO;
        return *number >= EXCEL_FIRST_SURE_DAY;
    }
    if (kind == VALUE_TIME && plain_time(text, &count)) {
        *number = (double)count / SECONDS_PER_DAY;
        return true;
    }
    return kind == VALUE_NUMBER && read_number(text, number);
}

static void encode_cell(const DataField *field, Slice text, Buffer *out) {
    double number = 0;
    if (text.length == 0) {
        buffer_append_byte(out, CELL_EMPTY);
    } else if (to_number(field->type.kind, text, &number)) {
        buffer_append_byte(out, CELL_NUMBER);
        record_put(out, &number, sizeof number);
    } else {
        buffer_append_byte(out, CELL_TEXT);
        size_t start = record_open_field(out);
        append_string(text, out);
        record_close_field(out, start);
    }
}

static void encode(const Writing *writing, const DataRow *row, Buffer *out) {
    FieldList all = writing->dataset->all;
    for (Grid grid = grid_of(row, all, GRID_BY_SUBVALUE | GRID_REPEATS); grid_next(&grid);) {
        buffer_append_byte(out, (char)row->kind);
        for (size_t i = 0; i < all.count; i++) {
            encode_cell(all.fields[i], grid.cursors[i].cell, out);
        }
    }
}

/* The library takes a string that starts with <r> for its own XML, unless it comes in parts. */
static lxw_error write_string(Xlsx *xlsx, lxw_col_t column, const char *string, lxw_format *style) {
    if (strncmp(string, "<r>", 3) != 0) {
        return xlsx->library.worksheet_write_string(xlsx->sheet, xlsx->row, column, string, style);
    }
    char opening[] = "<";
    char *rest = strdup(string + 1);
    lxw_rich_string_tuple *parts[] = {&(lxw_rich_string_tuple){NULL, opening},
                                      &(lxw_rich_string_tuple){NULL, rest}, NULL};
    lxw_error code = rest ? xlsx->library.worksheet_write_rich_string(xlsx->sheet, xlsx->row,
                                                                      column, parts, style)
                          : LXW_ERROR_MEMORY_MALLOC_FAILED;
    free(rest);
    return code;
}

/* Excel forbids some characters, and keeps the name History for itself. */
static const char *name_sheet(Xlsx *xlsx, Slice file) {
    Slice name = plain_is_unicode(file) ? text_fit_bytes(file, SHEET_NAME_SIZE) : SLICE("Sheet");
    buffer_reset(&xlsx->text);
    for (size_t i = 0; i < name.length; i++) {
        bool is_forbidden =
            (unsigned char)name.data[i] < ' ' || slice_has(SLICE("[]:*?/\\'"), name.data[i]);
        buffer_append_byte(&xlsx->text, (char)(is_forbidden ? '_' : name.data[i]));
    }
    if (++xlsx->sheet_count > 1 || slice_equal_any_case(name, SLICE("History"))) {
        buffer_printf(&xlsx->text, " %zu", xlsx->sheet_count);
    }
    buffer_append_byte(&xlsx->text, '\0');
    return xlsx->text.failed ? NULL : xlsx->text.data;
}

/* There is room for the button of a filter, and for a total with its commas. */
static double column_width(const DataField *field) {
    size_t width = field->type.kind == VALUE_NUMBER ? field->width * 4 / 3 + 3 : field->width;
    width = size_max(width + 2, text_width(field->heading) + 4);
    return (double)size_min(size_max(width, WIDTH_LEAST), WIDTH_MOST);
}

static bool begin_sheet(Xlsx *xlsx, const Dataset *dataset, Error *error) {
    xlsx->row = 0;
    xlsx->sheet = xlsx->library.workbook_add_worksheet(xlsx->workbook,
                                                       name_sheet(xlsx, dataset->query->file.name));
    if (!xlsx->sheet) {
        return error_system(error, errno, "make a temporary file in", tempfile_folder());
    }
    if (!xlsx->sheet->name || !xlsx->sheet->quoted_name) { /* the library does not look */
        return error_no_memory(error);
    }
    xlsx->library.worksheet_freeze_panes(xlsx->sheet, 1, 0);
    bool ok = check(xlsx, xlsx->library.worksheet_repeat_rows(xlsx->sheet, 0, 0), error);
    for (lxw_col_t i = 0; ok && i < dataset->all.count; i++) {
        const DataField *field = dataset->all.fields[i];
        buffer_reset(&xlsx->text);
        append_string(field->heading, &xlsx->text);
        ok = buffer_check(&xlsx->text, error) &&
             check(xlsx,
                   xlsx->library.worksheet_set_column(xlsx->sheet, i, i, column_width(field), NULL),
                   error) &&
             check(xlsx, write_string(xlsx, i, xlsx->text.data, xlsx->header), error);
    }
    return ok;
}

/* The library does not look at how its writing went, so a full disk is looked for here. */
static bool end_sheet(Xlsx *xlsx, const Dataset *dataset, Error *error) {
    FILE *rows = xlsx->sheet->optimize_tmpfile;
    struct statvfs disk;
    if (fflush(rows) != 0 || ferror(rows)) {
        return error_system(error, errno, "write a temporary file in", tempfile_folder());
    }
    if (fstatvfs(fileno(rows), &disk) == 0 && disk.f_blocks > 0 &&
        disk.f_bavail * disk.f_frsize < (uint64_t)ftello(rows)) { /* it will be copied */
        return error_system(error, ENOSPC, "write a temporary file in", tempfile_folder());
    }
    /* Some programs cannot read ZIP64, so only a sheet that may pass 4 GiB asks for it. */
    xlsx->workbook->options.use_zip64 |= ftello(rows) > INT32_MAX;
    lxw_col_t last = (lxw_col_t)(dataset->all.count - 1);
    return check(xlsx, xlsx->library.worksheet_autofilter(xlsx->sheet, 0, 0, xlsx->row, last),
                 error);
}

static lxw_format *add_style(Xlsx *xlsx, const char *number_format, bool is_bold) {
    lxw_format *style = xlsx->library.workbook_add_format(xlsx->workbook);
    if (style) {
        xlsx->library.format_set_num_format(style, number_format);
    }
    if (style && is_bold) {
        xlsx->library.format_set_bold(style);
    }
    return style;
}

static const char *number_format(Xlsx *xlsx, ValueType type) {
    static const char *const formats[] = {[VALUE_TEXT] = "@",
                                          [VALUE_DATE] = "yyyy-mm-dd",
                                          [VALUE_TIME] = "hh:mm:ss",
                                          [VALUE_NUMBER] = "0"};
    if (type.places == 0) {
        return formats[type.kind];
    }
    buffer_reset(&xlsx->text);
    buffer_append(&xlsx->text, SLICE("#,##0."));
    buffer_append_repeated(&xlsx->text, '0', size_min((size_t)type.places, EXCEL_DIGITS));
    buffer_append_byte(&xlsx->text, '\0');
    return xlsx->text.failed ? formats[type.kind] : xlsx->text.data;
}

/* A text cell has the format of text, so that it does not turn into a formula when it is edited. */
static bool add_styles(Xlsx *xlsx, const Dataset *dataset, Error *error) {
    size_t count = dataset->all.count;
    xlsx->styles =
        arena_allocate(dataset->request->scope.arena, count * sizeof *xlsx->styles, error);
    xlsx->header = add_style(xlsx, "@", true);
    bool ok = xlsx->styles && xlsx->header;
    for (size_t is_bold = 0; ok && is_bold < 2; is_bold++) {
        lxw_format *text = add_style(xlsx, "@", is_bold);
        for (size_t i = 0; ok && i < count; i++) {
            lxw_format *number =
                add_style(xlsx, number_format(xlsx, dataset->all.fields[i]->type), is_bold);
            xlsx->styles[i][is_bold] = (Styles){number, text};
            ok = number && text;
        }
    }
    if (!ok) {
        return error_no_memory(error);
    }
    xlsx->library.format_set_bottom(xlsx->header, LXW_BORDER_THIN);
    return true;
}

/* The same sentence at the same time gives the same workbook. */
static bool set_time(Xlsx *xlsx, Moment now, Error *error) {
    int64_t days = now.day - calendar_day((Date){1970, 1, 1});
    lxw_doc_properties properties = {.created = days * SECONDS_PER_DAY + now.second};
    return check(xlsx, xlsx->library.workbook_set_properties(xlsx->workbook, &properties), error);
}

static bool open_workbook(void *context, Error *error) {
    const Writing *writing = context;
    const Dataset *dataset = writing->dataset;
    Xlsx *xlsx = writing->state;
    errno = 0; /* for check */
    hostfile_append_draft_path(&writing->destination->file, &xlsx->text);
    size_t folder = xlsx->text.length;
    buffer_printf(&xlsx->text, "%s%c", tempfile_folder(), '\0');
    if (!buffer_check(&xlsx->text, error)) {
        return false;
    }
    lxw_workbook_options options = {.constant_memory = true, .tmpdir = xlsx->text.data + folder};
    xlsx->workbook = xlsx->library.workbook_new_opt(xlsx->text.data, &options);
    return (xlsx->workbook || error_no_memory(error)) &&
           set_time(xlsx, dataset->request->scope.now, error) && add_styles(xlsx, dataset, error) &&
           begin_sheet(xlsx, dataset, error);
}

static lxw_error write_cell(Xlsx *xlsx, lxw_col_t column, Styles styles, Slice *record) {
    char kind = CELL_EMPTY;
    double number = 0;
    record_take(record, &kind, sizeof kind);
    if (kind == CELL_NUMBER) {
        record_take(record, &number, sizeof number);
        return xlsx->library.worksheet_write_number(xlsx->sheet, xlsx->row, column, number,
                                                    styles.number);
    }
    return kind == CELL_TEXT
               ? write_string(xlsx, column, record_take_field(record).data, styles.text)
               : LXW_NO_ERROR;
}

static bool write_record(void *context, Slice record, Error *error) {
    const Writing *writing = context;
    const Dataset *dataset = writing->dataset;
    Xlsx *xlsx = writing->state;
    errno = 0; /* for check */
    size_t limit = dictionary_options(dataset->query->dictionary)->values[OPTION_SHEET_ROWS];
    while (record.length > 0) {
        if (xlsx->row == limit &&
            !(end_sheet(xlsx, dataset, error) && begin_sheet(xlsx, dataset, error))) {
            return false;
        }
        char kind = ROW_DATA;
        record_take(&record, &kind, sizeof kind);
        xlsx->row++;
        for (lxw_col_t i = 0; i < dataset->all.count; i++) {
            if (!check(xlsx, write_cell(xlsx, i, xlsx->styles[i][kind != ROW_DATA], &record),
                       error)) {
                error_prefix(error, "%.*s, row %u", SLICE_ARGS(dataset->all.fields[i]->name),
                             xlsx->row + 1);
                return false;
            }
        }
    }
    return true;
}

static bool close_workbook(void *context, Error *error) {
    const Writing *writing = context;
    Xlsx *xlsx = writing->state;
    errno = 0; /* for check */
    return end_sheet(xlsx, writing->dataset, error) &&
           check(xlsx, xlsx->library.workbook_close(xlsx->workbook), error);
}

static bool begin(Writing *writing, Error *error) {
    const Request *request = writing->dataset->request;
    Xlsx *xlsx = writing->state;
    xlsx->isolator = request->isolator;
    if (!xlsx->isolator) {
        error_set(error, 0, "only the program pickaxe writes workbooks");
        error_hint(error, "write a .csv file, or take the rows");
        return false;
    }
    Work work = {"writing the workbook", writing, open_workbook, write_record, close_workbook};
    return xlsx_library_load(&xlsx->library, error) &&
           (xlsx->apart = xlsx->isolator->start(&work, &request->watch, error));
}

static bool accept(Writing *writing, Slice record, Error *error) {
    const Xlsx *xlsx = writing->state;
    return xlsx->isolator->send(xlsx->apart, record, error);
}

static bool end(Writing *writing, Error *error) {
    const Xlsx *xlsx = writing->state;
    return xlsx->isolator->finish(xlsx->apart, error);
}

static void release(void *state) {
    const Xlsx *xlsx = state;
    if (xlsx->apart) {
        xlsx->isolator->destroy(xlsx->apart);
    }
}

const DataFormat xlsx_format = {
    .state_size = sizeof(Xlsx),
    .begin = begin,
    .encode = encode,
    .accept = accept,
    .end = end,
    .release = release,
    .misfit_fate = "written as text",
    .needs_unicode = true,
    .needs_header = true,
    .shows_breaks = true,
};

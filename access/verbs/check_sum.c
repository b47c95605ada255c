/*
 * CHECK-SUM. Each byte counts as its value times its position in its item or attribute, from 1, and
 * the sum is kept to 32 bits. So it does not depend on the order of the items.
 */
#include "access/report/column.h"
#include "access/verbs/execute.h"

#include <inttypes.h>

typedef struct ByteStatistics {
    uint64_t bytes;
    uint64_t bits;
    uint32_t checksum;
} ByteStatistics;

typedef struct Checking {
    const Column *column; /* NULL for whole items */
    ByteStatistics all;
} Checking;

/* Takes the text and the attribute mark that closes it. Gives the next position. */
static uint32_t add_closed(ByteStatistics *statistics, Slice text, uint32_t position) {
    for (size_t i = 0; i <= text.length; i++) {
        unsigned byte = (unsigned char)(i < text.length ? text.data[i] : ATTRIBUTE_MARK);
        statistics->checksum += byte * position++;
        statistics->bits += (unsigned)__builtin_popcount(byte);
    }
    statistics->bytes += text.length + 1;
    return position;
}

static bool add_row(const void *context, Row *row, Buffer *record, Error *error) {
    (void)record;
    const Checking *checking = context;
    Slice text = row_item(row).id;
    if (checking->column && !column_value(checking->column, row, &text, error)) {
        return false;
    }
    uint32_t position = add_closed(row->state, text, 1);
    if (!checking->column && row_item(row).body.length > 0) {
        (void)add_closed(row->state, row_item(row).body, position);
    }
    return true;
}

static bool gather(void *context, void *state, Error *error) {
    (void)error;
    ByteStatistics *all = &((Checking *)context)->all;
    const ByteStatistics *part = state;
    *all = (ByteStatistics){all->bytes + part->bytes, all->bits + part->bits,
                            all->checksum + part->checksum};
    return true;
}

static bool check_items(void *context, Execution *execution, Error *error) {
    (void)context;
    const Query *query = &execution->query;
    Checking checking = {0};
    if (query->column_count > 0 && query->columns[0].definition->amc != AMC_ITEM_SIZE) {
        checking.column = &query->columns[0];
    }
    if (query->column_count > 1 && !query->has_default_columns) {
        return FAIL(error, "CHECK-SUM takes one attribute, or none");
    }
    Sink sink = {.context = &checking,
                 .encode = add_row,
                 .state_size = sizeof checking.all,
                 .gather = gather};
    if (!pipeline_run(execution, &sink, error) || !execution_route(execution, NULL, error)) {
        return false;
    }
    uint64_t items = execution->row_count;
    if (items == 0) {
        return request_say_none(execution->request, error);
    }
    Slice subject = checking.column ? checking.column->definition->name : query->file.name;
    uint64_t hundredths = checking.all.bytes * 100 / items;
    return request_say(execution->request, 432, error,
                       "BYTE STATISTICS FOR %.*s:\nTOTAL = %" PRIu64 " AVERAGE = %" PRIu64
                       ".%02" PRIu64 " ITEMS = %" PRIu64 " CKSUM = %" PRIu32 " BITS = %" PRIu64,
                       SLICE_ARGS(subject), checking.all.bytes, hundredths / 100, hundredths % 100,
                       items, checking.all.checksum, checking.all.bits);
}

bool verb_check_sum(Request *request, Error *error) {
    Action action = {.parts = PART_COLUMNS | PART_DEFAULT_COLUMNS | PART_PRINTING,
                     .run = check_items};
    return execute(request, action, NULL, error);
}

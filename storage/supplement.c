#include "storage/supplement.h"

#include "base/record.h"
#include "storage/private.h"

bool supplement_add(Account *account, Slice items, Error *error) {
    buffer_append(&account->supplement, items);
    return buffer_check(&account->supplement, error);
}

bool supplement_find(const Account *account, Slice id, Slice *body) {
    for (Slice items = buffer_slice(&account->supplement); items.length > 0;) {
        Slice its_id = record_take_field(&items);
        Slice its_body = record_take_field(&items);
        if (slice_equal(its_id, id)) {
            *body = its_body;
            return true;
        }
    }
    return false;
}

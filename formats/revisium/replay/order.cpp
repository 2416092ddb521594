#include "formats/revisium/replay/order.h"

#include "models/source/tr.h"

#include <QSet>

namespace migrascope::revisium {

void orderEntries(std::vector<Entry> &entries, Spelling spelling)
{
    QSet<QString> ids;
    const Entry *previous = nullptr;
    for (Entry &entry : entries) {
        // A repeated id is reported as that.
        if (!entry.instant || ids.contains(entry.id.text))
            continue;
        ids.insert(entry.id.text);
        if (previous && *entry.instant <= *previous->instant)
            entry.problems.append(Diagnostic::error(
                rule::idOrder, entry.id.span,
                Tr::tr(R"(The id "%1" is not later than "%2" before it)").arg(entry.id.text, previous->id.text),
                Tr::tr("Move the migration to its place, or give it a later id if no server has applied it.")));
        previous = &entry;
    }

    if (spelling == Spelling::Published &&
        std::ranges::all_of(entries, [](const Entry &each) { return !!each.instant; }))
        std::ranges::stable_sort(entries, {}, &Entry::instant);
}

} // namespace migrascope::revisium

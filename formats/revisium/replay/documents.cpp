#include "formats/revisium/replay/documents.h"

#include "formats/revisium/patch/json_patch.h"
#include "formats/revisium/patch/server_patch.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/normalise.h"

#include <tuple>

namespace migrascope::revisium {

PatchResult patchDocument(Node &document, const Patch &patch, Spelling spelling)
{
    return (spelling == Spelling::Released ? applyServerPatch : applyJsonPatch)(document, patch);
}

bool tripsOverMove(const Patch &patch, const QList<Path> &movedTo, Spelling spelling)
{
    return spelling == Spelling::Released &&
           (patch.operation == Patch::Operation::Replace || patch.operation == Patch::Operation::Remove) &&
           movedTo.contains(patch.path.text.split('/').mid(1));
}

bool followRename(Node &document, const Entry &rename, Spelling spelling)
{
    bool refers = false;
    forEachForeignKey(document, [&](Node &target) {
        if (target.text == rename.table.text) {
            target.text = rename.newName.text;
            refers = true;
        }
    });
    if (refers && spelling == Spelling::Released)
        normalise(document);
    return refers;
}

Node documentBefore(const MigrationFile &source, const History &history, int index, const QString &table)
{
    const TablePtr wanted = schemaBefore(history, index).table(table);
    Node document;
    for (int i = 0; wanted && i < index; ++i) {
        const Entry &entry = source.entries[i];
        const Migration &migration = history.migrations[i];
        if (!entry.isComplete || !migration.skipReason.isEmpty() || !migration.after().table(wanted->id))
            continue;
        const TablePtr subject = migration.before.table(entry.table.text);
        if (!migration.before.table(wanted->id)) {
            document = entry.schema;
        } else if (entry.kind == Entry::Kind::Rename && subject && !migration.after().table(subject->name)) {
            followRename(document, entry, source.spelling);
        } else if (subject && subject->id == wanted->id && document.exists()) {
            for (const Patch &patch : entry.patches) {
                // The load has reported those that fail.
                if (patch.operation)
                    std::ignore = patchDocument(document, patch, source.spelling);
            }
        }
    }
    return document;
}

const Schema &schemaBefore(const History &history, int index)
{
    return index < std::ssize(history.migrations) ? history.migrations[index].before : history.latest();
}

} // namespace migrascope::revisium

#include "formats/revisium/replay/table_store.h"

#include "formats/revisium/replay/documents.h"
#include "models/source/tr.h"

namespace migrascope::revisium {

HashSubject TableStore::update(const Entry &entry, const Table &table, Replay &replay)
{
    QList<Path> movedTo;
    for (const Patch &patch : entry.patches) {
        replay.beginStep(patch.span, patch.operation == Patch::Operation::Test
                                         ? Tr::tr("Test \"%1\" in %2").arg(patch.path.text, table.name)
                                         : Tr::tr("Patch \"%1\" in %2").arg(patch.path.text, table.name));
        applyPatch(patch, table.id, movedTo, replay);
    }
    checkResult(table.id, replay);
    const Stored &stored = m_tables[table.id];
    return {&stored.document, stored.isReliable && !stored.isUnknown && !m_doubtfulNames.contains(QString())};
}

void TableStore::applyPatch(const Patch &patch, ObjectId id, QList<Path> &movedTo, Replay &replay)
{
    Stored &stored = m_tables[id];
    const Path path = patch.path.text.split('/').mid(1);
    const Path from = patch.from.text.split('/').mid(1);
    const auto giveUp = [&] {
        if (patch.operation == Patch::Operation::Test)
            return;
        stored.isReliable = false;
        stored.isUnknown |= path.isEmpty() && !patch.operation;
        for (const Path &each : {path, from}) {
            if (!each.isEmpty())
                stored.doubtfulFields.insert(each.last());
        }
    };
    if (!patch.operation)
        return giveUp();

    const PatchResult result = patchDocument(stored.document, patch, m_spelling);
    if (!result) {
        const auto isDoubtful = [&](const QString &name) { return stored.doubtfulFields.contains(name); };
        if (!stored.isUnknown && std::ranges::none_of(path + from, isDoubtful))
            replay.report(result.error());
        return giveUp();
    }

    replay.report(result->remarks);
    if (tripsOverMove(patch, movedTo, m_spelling)) {
        stored.isReliable = false;
        replay.report(Diagnostic::warning(
            rule::invalidPatch, patch.path.span,
            Tr::tr("After a move in the same migration, Revisium fails on this patch or applies it to the wrong node"),
            Tr::tr("Put this patch in a migration of its own.")));
    }
    if (result->moved) {
        stored.projection.move(result->moved->first, result->moved->second);
        movedTo.append(result->moved->second);
    }
    project(id, replay.schema());
}

HashSubject TableStore::rename(const Entry &entry, const Table &table, Replay &replay)
{
    Schema &schema = replay.schema();
    if (!claimName(entry.newName, replay)) {
        passOver(entry, schema);
        return {};
    }
    const QList<ObjectId> referrers = schema.dependentsOf(table.id) << table.id;
    Table renamed = table;
    renamed.name = entry.newName.text;
    schema.put(renamed);
    for (const ObjectId referrer : referrers)
        retargetKeys(referrer, entry, replay);
    const Stored &stored = m_tables[table.id];
    return {&stored.document, stored.isReliable && !stored.isUnknown};
}

void TableStore::retargetKeys(ObjectId referrer, const Entry &entry, Replay &replay)
{
    Node &document = m_tables[referrer].document;
    if (!followRename(document, entry, m_spelling))
        return;
    if (m_spelling == Spelling::Released && document["foreignKey"].exists())
        replay.report(Diagnostic::warning(
            rule::dependentObject, entry.table.span,
            Tr::tr(R"(Revisium may refuse this rename, because the whole schema of table "%1" is a key to "%2")")
                .arg(replay.schema().table(referrer)->name, entry.table.text)));
    project(referrer, replay.schema());
}

} // namespace migrascope::revisium

#include "formats/revisium/replay/entry_runner.h"

#include "formats/revisium/patch/json_patch.h"
#include "models/source/tr.h"

namespace migrascope::revisium {
namespace {

HashCheck checkHash(const Entry &entry, const HashSubject &subject, const HashForms &forms, Replay &replay)
{
    HashCheck check{.stored = entry.hash.text, .span = entry.hash.exists() ? entry.hash.span : entry.span};
    if (subject.document)
        check.computed = forms.hashOf(*subject.document, check.stored);
    if (subject.document && check.computed == check.stored) {
        check.status = HashCheck::Status::Confirmed;
    } else if (!subject.document || !subject.isReliable) {
        check.status = entry.hash.exists() ? HashCheck::Status::Unconfirmed : HashCheck::Status::Empty;
        check.computed.clear();
    } else if (entry.hash.exists()) {
        check.status = HashCheck::Status::Mismatch;
        replay.report(Diagnostic::error(
            rule::hashMismatch, check.span,
            Tr::tr("The hash does not match the schema of table \"%1\"").arg(entry.table.text),
            HashForms::isHash(check.stored)
                ? Tr::tr("This migration, or an earlier one of the table, was edited after it was hashed. The stored "
                         "hash is %1. If the edit was intended, the hash is %2.")
                      .arg(check.stored, check.computed)
                : Tr::tr("It has not been computed yet. The hash is %1.").arg(check.computed)));
    }
    return check;
}

} // namespace

void EntryRunner::run(const Entry &entry)
{
    Migration migration;
    // An entry without an id goes by its place in the file.
    migration.id = entry.id.text.isEmpty() ? '#' + QString::number(m_history.migrations.size() + 1) : entry.id.text;
    migration.name = (entry.changeType.text + ' ' + entry.table.text).trimmed();
    migration.span = entry.span;
    migration.before = m_history.latest();
    if (!m_history.migrations.empty() && m_history.migrations.back().id != migration.id)
        migration.dependsOn = {m_history.migrations.back().id};

    Replay replay(migration.before, migration.id, Direction::Up, m_history.diagnostics);
    replay.report(entry.problems);
    migration.skipReason = skipReasonOf(entry, replay);
    const HashSubject subject = migration.skipReason.isEmpty() ? m_store.apply(entry, replay) : HashSubject();
    if (entry.needsHash || entry.hash.exists())
        migration.hash = checkHash(entry, subject, m_hashForms, replay);
    if (m_spelling == Spelling::Published && migration.hash && migration.hash->status == HashCheck::Status::Confirmed)
        m_byResult.insert({entry.table.text, entry.hash.text}, &entry);
    migration.up = replay.finish({entry.span.file});
    m_history.migrations.push_back(std::move(migration));
}

QString EntryRunner::skipReasonOf(const Entry &entry, Replay &replay)
{
    if (const Entry *first = m_byId.value(entry.id.text)) {
        replay.report(Diagnostic::error(
            rule::duplicateVersion, entry.id.span,
            Tr::tr("The id \"%1\" is already used on line %2")
                .arg(entry.id.text, QString::number(first->id.span.start().line)),
            Tr::tr("Revisium skips an id that it has seen, whatever the migration says. Give this one a later id.")));
        if (!isSameChange(*first, entry))
            m_store.passOver(entry, replay.schema());
        return Tr::tr("An earlier migration has the same id.");
    }
    if (entry.id.exists())
        m_byId.insert(entry.id.text, &entry);

    const Entry *twin = m_byResult.value({entry.table.text, entry.hash.text});
    if (!twin || !isSameChange(*twin, entry) || hasEffect(entry, replay.schema()))
        return {};
    replay.report(Diagnostic::warning(
        rule::duplicateVersion, entry.hash.span,
        Tr::tr("This migration repeats \"%1\" with the same hash, so it is not applied").arg(twin->id.text)));
    return Tr::tr("An earlier migration made the same change.");
}

/// Making a change again is no repeat if it was undone in between.
bool EntryRunner::hasEffect(const Entry &entry, const Schema &schema) const
{
    const Node *current = m_store.documentOf(entry.table.text, schema);
    if (entry.kind == Entry::Kind::Init)
        return current == nullptr;
    if (entry.kind != Entry::Kind::Update || !current)
        return current != nullptr;
    Node patched = *current;
    const auto applies = [&](const Patch &patch) { return patch.operation && applyJsonPatch(patched, patch); };
    return std::ranges::all_of(entry.patches, applies) && !isSameValue(patched, *current);
}

} // namespace migrascope::revisium

#include "formats/revisium/authoring/conversion.h"

#include "formats/revisium/authoring/field_types.h"
#include "formats/revisium/authoring/patch_conversion.h"
#include "formats/revisium/replay/documents.h"
#include "formats/revisium/replay/hash_forms.h"
#include "formats/revisium/schema/keywords.h"
#include "formats/revisium/schema/server_check.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

/// The first error that converting does not mend or leave as it is, or null.
const Diagnostic *obstacleIn(const History &history)
{
    const auto found = std::ranges::find_if(history.diagnostics, [](const Diagnostic &each) {
        return each.severity == Severity::Error && each.rule != rule::hashMismatch &&
               each.rule != rule::byteOrderMark && each.rule != rule::encoding;
    });
    return found == history.diagnostics.end() ? nullptr : &*found;
}

/// The released server has a default for each scalar, and after a change resets it and requires every field.
bool survivesConversion(const Column &column, bool isChanged)
{
    static const QStringList types = fieldTypes(Spelling::Released);
    const QStringList keywords = serverRules(column.type).optional;
    const Node zero = zeroOf(column.type);
    return types.contains(column.type) && zero.exists() == column.defaultValue.has_value() &&
           std::all_of(column.properties.keyBegin(), column.properties.keyEnd(),
                       [&](const QString &key) { return keywords.contains(key); }) &&
           (!isChanged || (!column.nullable && (!zero.exists() || column.defaultValue == zero.toJson())));
}

/// A forecast that costs little, because it is made while loading. The conversion itself checks it.
bool seemsToKeepTables(const MigrationFile &source, const History &history)
{
    bool keeps = obstacleIn(history) == nullptr;
    for (size_t i = 0; keeps && i < history.migrations.size(); ++i) {
        const Migration &migration = history.migrations[i];
        const Entry &entry = source.entries[i];
        keeps = migration.skipReason.isEmpty() &&
                (!HashForms::isHash(entry.hash.text) || migration.hash->status == HashCheck::Status::Confirmed);
        Schema::forEachDifference(migration.before, migration.after(), [&](ObjectId id) {
            const TablePtr table = migration.after().table(id);
            const bool isChanged = entry.kind == Entry::Kind::Update ||
                                   (entry.kind == Entry::Kind::Rename && table && !table->constraints.isEmpty());
            keeps = keeps && (!table || std::ranges::all_of(table->columns, [&](const Column &column) {
                        return survivesConversion(column, isChanged);
                    }));
        });
    }
    return keeps;
}

/// Ids differ between two replays, so tables are compared by what they say.
QStringList tableLines(const Schema &before, const Schema &after)
{
    QStringList lines;
    Schema::forEachDifference(before, after, [&](ObjectId id) {
        const TablePtr table = after.table(id);
        if (!table)
            return;
        lines << table->name + '\n' + detailsOf(*table);
        for (const Column &column : table->columns)
            lines << table->name + '\n' + column.name + '\n' + detailsOf(column);
        for (const Constraint &key : table->constraints)
            lines << table->name + '\n' + detailsOf(key);
    });
    lines.sort();
    return lines;
}

class Converter {
public:
    Converter(const MigrationFile &source, bool mustKeepTables) : m_source(source), m_mustKeepTables(mustKeepTables)
    {
        replayFile(source.file, m_history);
    }

    EditResult convert() const
    {
        const auto convertAll = [&](Node &list) -> Outcome {
            for (int i = 0; i < std::ssize(list.children); ++i) {
                if (Outcome done = convertEntry(list.children[i], i); !done)
                    return done;
            }
            return {};
        };
        if (const Diagnostic *error = obstacleIn(m_history))
            return tl::make_unexpected(Tr::tr("The file cannot be converted until the error on line %1 is mended")
                                           .arg(error->span.start().line));
        return editEntryList(m_source.file,
                             [&](Node &list) { return convertAll(list).and_then([&] { return addHashes(list); }); });
    }

private:
    /// With no error in the ids, the order of the file is that of the history.
    Outcome convertEntry(Node &written, int index) const
    {
        const Entry &entry = m_source.entries[index];
        const QString key = contentKey(*entry.kind, Spelling::Published);
        if (entry.kind == Entry::Kind::Rename || entry.kind == Entry::Kind::Remove)
            removeChild(written, "hash");
        Node *content = findChild(written, key);
        if (key.isEmpty() || !content)
            return {};
        content->key = contentKey(*entry.kind, Spelling::Released);
        if (entry.kind == Entry::Kind::Init)
            convertSchema(*content);
        if (entry.kind != Entry::Kind::Update)
            return {};
        return convertPatches(documentBefore(m_source, m_history, index, entry.table.text), content->children);
    }

    Outcome addHashes(Node &list) const
    {
        const auto tried = editEntryList(m_source.file, [&](Node &written) {
                               written = list;
                               return Outcome();
                           }).and_then([&](const Edit &edit) { return historyAfter(m_source.file, edit); });
        if (!tried)
            return tl::make_unexpected(tried.error());
        if (const Diagnostic *error = obstacleIn(*tried))
            return tl::make_unexpected(
                Tr::tr("The released tools would refuse migration \"%1\": %2").arg(error->migration, error->message));
        for (size_t i = 0; i < list.children.size(); ++i) {
            const Migration &was = m_history.migrations[i];
            const Migration &is = tried->migrations[i];
            if (is.hash && is.hash->computed.isEmpty())
                return tl::make_unexpected(
                    Tr::tr("The released tools would apply migration \"%1\" wrongly").arg(is.id));
            if (m_mustKeepTables && tableLines(was.before, was.after()) != tableLines(is.before, is.after()))
                return tl::make_unexpected(Tr::tr("Converted, migration \"%1\" would give other tables").arg(is.id));
            if (is.hash)
                setMember(list.children[i], "hash", textNode(is.hash->computed));
        }
        return {};
    }

    const MigrationFile &m_source;
    bool m_mustKeepTables;
    History m_history;
};

} // namespace

Fix conversionFix(const MigrationFilePtr &source, const History &history)
{
    const bool isSafe = seemsToKeepTables(*source, history);
    return {
        isSafe ? Tr::tr("Convert to the spelling of the released tools")
               : Tr::tr("Convert to the spelling of the released tools, which may change defaults and required fields"),
        isSafe ? Fix::Safety::Safe : Fix::Safety::NeedsReview,
        [source, isSafe] { return Converter(*source, isSafe).convert(); }};
}

} // namespace migrascope::revisium

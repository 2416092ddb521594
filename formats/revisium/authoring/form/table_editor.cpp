#include "formats/revisium/authoring/form/table_editor.h"

#include "formats/document/document.h"
#include "formats/revisium/authoring/form/patch_writer.h"
#include "formats/revisium/replay/documents.h"
#include "models/source/tr.h"

#include <QSet>

#include <algorithm>

namespace migrascope::revisium {
namespace {

const Node *repeatedKeyIn(const Node &value)
{
    QSet<QString> keys;
    for (const Node &child : value.children) {
        if (value.isMap() && keys.contains(child.key))
            return &child;
        keys.insert(child.key);
        if (const Node *inner = repeatedKeyIn(child))
            return inner;
    }
    return nullptr;
}

} // namespace

tl::expected<TableEditorPtr, QString> TableEditor::open(const MigrationFile &source, const History &history,
                                                        int migration)
{
    const Entry &entry = source.entries[migration];
    const Node written = parseJson(entry.span).root;
    const Node &content = written[contentKey(*entry.kind, source.spelling)];
    if (!entry.isComplete || !content.exists())
        return tl::make_unexpected(Tr::tr("The fields appear when the migration has all its keys."));
    if (const Node *repeated = repeatedKeyIn(written))
        return tl::make_unexpected(Tr::tr("The key \"%1\" on line %2 is written twice. Remove one to edit the fields.")
                                       .arg(repeated->key, QString::number(repeated->keySpan.start().line)));

    auto editor = std::make_shared<TableEditor>();
    editor->m_entry = entry.span;
    editor->m_spelling = source.spelling;
    editor->m_schema = content;
    editor->m_tables = history.migrations[migration].after().tableNames();
    if (entry.kind == Entry::Kind::Init)
        return editor;

    editor->m_base = storedForm(documentBefore(source, history, migration, entry.table.text), source.spelling);
    if (!editor->m_base.exists())
        return tl::make_unexpected(
            Tr::tr("No earlier migration gives table \"%1\" a schema that can be read.").arg(entry.table.text));
    editor->m_patches = content.children;
    PatchRun run = runPatches(editor->m_base, editor->m_patches, source.spelling);
    if (run.hasFailed)
        return tl::make_unexpected(Tr::tr("A patch cannot be applied. Mend or remove it to edit the fields."));
    editor->m_schema = std::move(run.schema);
    return editor;
}

const Node &TableEditor::earlier(const Path &path) const
{
    static const Node missing;
    const Trail trail = Trail::of(path, m_patches, m_spelling);
    const bool isAdded = !trail.writes.isEmpty() && m_patches[trail.writes.first()]["op"].text != u"replace";
    const Path &origin = trail.paths.first();
    return isAdded || trail.supplier >= 0 || (origin.isEmpty() && !path.isEmpty()) ? missing : nodeAt(m_base, origin);
}

QStringList TableEditor::removedFrom(const Path &object) const
{
    QStringList names = keysOf(earlier(object)["properties"]);
    names.removeIf([&](const QString &name) {
        const Path path = object + Path{"properties", name};
        return nodeAt(m_schema, path).exists() || Trail::of(path, m_patches, m_spelling).writes.isEmpty();
    });
    return names;
}

Span TableEditor::spanOf(const Node &node) const
{
    const Span &span = node.span;
    if (!span.isValid() || span.begin < m_entry.begin || span.end > m_entry.end)
        return {};
    const bool keyIsHere = node.keySpan.begin > m_entry.begin && node.keySpan.begin < span.begin;
    return {span.file, keyIsHere ? node.keySpan.begin : span.begin, span.end};
}

EditResult TableEditor::edit(const FieldChange &change) const
{
    const QList<FieldChange> changes = withConsequences(m_schema, change);
    Node wanted = m_schema;
    for (const FieldChange &each : changes) {
        if (!applyChange(wanted, each))
            return tl::make_unexpected(Tr::tr("This part of the schema is malformed; mend it in the text"));
    }
    return checkChanged(m_schema, wanted, m_spelling).and_then([&] {
        return editEntry(m_entry, [&](Node &entry) { return rewrite(entry, changes); });
    });
}

Outcome TableEditor::rewrite(Node &entry, const QList<FieldChange> &changes) const
{
    for (const FieldChange &change : changes) {
        if (!isUpdate()) {
            applyChange(*findChild(entry, "schema"), change);
            continue;
        }
        Patches &patches = findChild(entry, patchesKey(m_spelling))->children;
        auto changed = patchesWith(m_base, patches, change, m_spelling);
        if (!changed)
            return tl::make_unexpected(changed.error());
        patches = std::move(*changed);
    }
    return {};
}

} // namespace migrascope::revisium

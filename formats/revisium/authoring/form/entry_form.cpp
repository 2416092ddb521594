#include "formats/revisium/authoring/form/entry_form.h"

#include "formats/document/document.h"
#include "formats/revisium/authoring/assist/glossary.h"
#include "formats/revisium/authoring/form/field_details.h"
#include "formats/revisium/authoring/form/field_grid.h"
#include "formats/revisium/schema/names.h"
#include "models/schema/wording.h"
#include "models/source/tr.h"

#include <algorithm>

namespace migrascope::revisium {
namespace {

class EntryFormBuilder {
public:
    EntryFormBuilder(const MigrationFilePtr &source, const HistoryPtr &history, int index)
        : m_source(source),
          m_history(history),
          m_index(index),
          m_entry(source->entries[index]),
          m_migration(history->migrations[index])
    {
    }

    Form build() const
    {
        const Document written = parseJson(m_entry.span);
        if (written.error || !written.root.isMap())
            return {.emptyText = Tr::tr("This migration is not valid JSON yet. The form is back when it is.")};
        if (!m_entry.kind)
            return {.emptyText = Tr::tr("Give the migration a \"changeType\": init, update, rename or remove.")};

        Form form{.sections = {headSection(), detailSection()}, .previews = {changesPreview()}};
        if (m_entry.kind == Entry::Kind::Init || m_entry.kind == Entry::Kind::Update)
            addFields(form);
        if (const Node &patches = written.root[patchesKey(m_source->spelling)]; patches.isList())
            form.sections.insert(1, patchSection(patches));
        return form;
    }

private:
    using Check = std::function<Outcome(const QString &value)>;

    FormField member(const QString &label, const QString &key, const Node &value, const Check &check) const
    {
        FormField field{.label = label, .value = value.text, .help = entryKeyMeaning(key), .span = value.span};
        field.set = [entry = m_entry.span, key = value.exists() ? value.key : key, check](const QString &text) {
            return editEntry(entry, [&](Node &written) {
                setMember(written, key, textNode(text));
                return check(text);
            });
        };
        return field;
    }

    Check isFreeName() const
    {
        return [schema = m_migration.before, spelling = m_source->spelling](const QString &name) -> Outcome {
            const bool isReleased = spelling == Spelling::Released;
            if (const TablePtr clash = isReleased ? schema.tableIgnoringCase(name) : schema.table(name))
                return tl::make_unexpected(Tr::tr("Table \"%1\" already exists").arg(clash->name));
            return isReleased || name.isEmpty() ? refusalIn(checkTableName(name, {})) : Outcome();
        };
    }

    FormField tableControl() const
    {
        if (m_entry.kind == Entry::Kind::Init)
            return member(Tr::tr("Table"), "tableId", m_entry.table, isFreeName());
        FormField field =
            member(Tr::tr("Table"), "tableId", m_entry.table, [schema = m_migration.before](const QString &name) {
                return schema.table(name) ? Outcome()
                                          : tl::make_unexpected(Tr::tr("Table \"%1\" does not exist").arg(name));
            });
        field.kind = FormField::Kind::Choice;
        field.choices = m_migration.before.tableNames() << field.value;
        field.choices.removeDuplicates();
        return field;
    }

    FormSection headSection() const
    {
        const QStringList titles{Tr::tr("Create table"), Tr::tr("Update table"), Tr::tr("Rename table"),
                                 Tr::tr("Remove table")};
        FormSection section{.title = titles[static_cast<int>(*m_entry.kind)], .span = m_entry.span};
        section.note = m_migration.skipReason;
        section.fields << tableControl();
        if (m_entry.kind == Entry::Kind::Rename)
            section.fields << member(Tr::tr("New name"), newNameKey(m_source->spelling), m_entry.newName, isFreeName());
        return section;
    }

    FormSection detailSection() const
    {
        FormField id = member(Tr::tr("Id"), "id", m_entry.id, [](const QString &text) {
            return instantOf(text)
                       ? Outcome()
                       : tl::make_unexpected(Tr::tr("The id \"%1\" is not an ISO 8601 timestamp").arg(text));
        });
        id.kind = FormField::Kind::Code;
        return {.title = Tr::tr("Details"), .span = m_entry.id.span, .fields = {id}};
    }

    void addFields(Form &form) const
    {
        FormSection &head = form.sections.first();
        const auto table = TableEditor::open(*m_source, *m_history, m_index);
        if (!table) {
            head.note = table.error();
            return;
        }
        head.grid = fieldGrid(*table);
        if (hasFields((*table)->schema()))
            form.sections.last().fields += detailControls(*table, {});
        form.previews << FormPreview{.title = Tr::tr("Resulting schema"), .text = writeJson((*table)->schema())};
    }

    /// It has no span, because a cursor in a patch should lead to the field that the patch makes.
    FormSection patchSection(const Node &patches) const
    {
        FormGrid grid{.headings = {Tr::tr("Operation"), Tr::tr("Path")}};
        for (int i = 0; i < std::ssize(patches.children); ++i) {
            const Node &patch = patches.children[i];
            const QString from = patch["from"].exists() ? patch["from"].text + " → " : QString();
            const MakeEdit remove = [entry = m_entry.span, key = patches.key, i] {
                return editEntry(entry, [&](Node &written) {
                    setMember(written, key, listNode(without(written[key].children, {i})));
                    return Outcome();
                });
            };
            grid.rows << FormRow{
                .span = patch.span,
                .cells = {{.label = grid.headings[0],
                           .value = patch["op"].text,
                           .help = wordMeaning("op", patch["op"].text),
                           .span = patch["op"].span},
                          {.kind = FormField::Kind::Code,
                           .label = grid.headings[1],
                           .value = from + patch["path"].text,
                           .span = patch["path"].span}},
                .actions = {
                    FormAction{.role = FormAction::Role::Remove, .label = Tr::tr("Remove patch"), .make = remove}}};
        }
        return {.title = Tr::tr("Patches"),
                .note = Tr::tr("These are written for you as you change the fields."),
                .grid = grid};
    }

    FormPreview changesPreview() const
    {
        return {.title = Tr::tr("Changes"), .text = changeLines(m_migration).join('\n')};
    }

    const MigrationFilePtr &m_source;
    const HistoryPtr &m_history;
    int m_index;
    const Entry &m_entry;
    const Migration &m_migration;
};

} // namespace

Form entryForm(const MigrationFilePtr &source, const EditPoint &point)
{
    const std::vector<Entry> &entries = source->entries;
    const auto atCursor = std::ranges::find_if(entries, [&](const Entry &entry) {
        return entry.span.begin <= point.offset && point.offset <= entry.span.end;
    });
    const int index = atCursor == entries.end() ? point.migration : static_cast<int>(atCursor - entries.begin());
    if (index < 0 || index >= std::ssize(entries))
        return {.emptyText = entries.empty() ? Tr::tr("This file has no migrations yet. Add one with New Migration.")
                                             : Tr::tr("Put the cursor in a migration to edit it here.")};
    return EntryFormBuilder(source, point.history, index).build();
}

QStringList changeLines(const Migration &migration)
{
    QStringList lines;
    for (const Change &change : diff(migration.before, migration.after())) {
        const ChangeDescription description = describe(change);
        const bool isAltered = description.verb == Verb::Alter && description.before != description.after;
        lines << (isAltered ? Tr::tr("%1: %2 → %3").arg(description.summary, description.before, description.after)
                            : description.summary);
    }
    return lines.isEmpty() ? QStringList{Tr::tr("No change")} : lines;
}

} // namespace migrascope::revisium

#include "formats/rorm/authoring/field_fixes.h"

#include "formats/rorm/authoring/field_editor.h"
#include "formats/rorm/model/linter.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// The fixes for the problems that start in one field.
class FieldFixer {
public:
    FieldFixer(const MigrationFile &file, const Field &field, TomlPath path, Dialect dialect)
        : m_file(file), m_field(field), m_path(std::move(path)), m_dialect(dialect)
    {
    }

    QList<Fix> fixesFor(const Diagnostic &problem) const
    {
        using enum Annotation::Kind;
        if (problem.rule == rule::annotationConflict)
            return conflictFixes(problem.span);
        if (problem.rule == rule::unsupportedSql && m_field.type == u"varchar" && !m_field.has(MaxLength) &&
            m_dialect != Dialect::Sqlite)
            return {adding(MaxLength)};
        if (problem.rule == rule::invalidStructure && problem.span.begin == m_field.span.begin &&
            m_field.lacksAnnotations)
            return {Fix{Tr::tr("Add an empty list of annotations"), Fix::Safety::NeedsReview,
                        [file = m_file.file, path = m_path] {
                            TomlEditor editor(file);
                            editor.set(path / "Annotations", listNode({}));
                            return editor.finish();
                        }}};
        return {};
    }

private:
    QList<Fix> conflictFixes(const Span &span) const
    {
        using enum Annotation::Kind;
        const auto &all = m_field.annotations;
        const auto blamed =
            std::ranges::find_if(all, [&](const Annotation &each) { return each.span.begin == span.begin; });
        if (blamed == all.end())
            return {};
        const auto rival = std::ranges::find_if(
            all, [&](const Annotation &each) { return areInConflict(*blamed, each, m_field.isPublished); });
        if (rival != all.end())
            return blamed->kind == PrimaryKey ? QList{removing(rival->kind), removing(PrimaryKey)}
                                              : QList{removing(blamed->kind), removing(rival->kind)};
        if (blamed->kind == AutoUpdateTime)
            return {adding(AutoCreateTime), removing(NotNull)};
        return {removing(blamed->kind)};
    }

    Fix change(const QString &title, Annotation::Kind kind, const std::function<void(FieldEditor &)> &edit) const
    {
        const Spelling spelling = spellingOf(m_file);
        return {title.arg(nameOf(kind, spelling)), Fix::Safety::NeedsReview,
                [file = m_file.file, path = m_path, spelling, dialect = m_dialect, edit] {
                    TomlEditor editor(file);
                    FieldEditor field(editor, path, spelling, dialect);
                    edit(field);
                    return editor.finish();
                }};
    }

    Fix adding(Annotation::Kind kind) const
    {
        return change(Tr::tr("Add \"%1\""), kind, [kind](FieldEditor &field) { field.add(kind); });
    }

    Fix removing(Annotation::Kind kind) const
    {
        return change(Tr::tr("Remove \"%1\""), kind, [kind](FieldEditor &field) { field.remove(kind); });
    }

    const MigrationFile &m_file;
    const Field &m_field;
    TomlPath m_path;
    Dialect m_dialect;
};

/// The last of some things in the order of the file that starts at or before `offset`, or -1.
template <typename Item>
int indexAround(const std::vector<Item> &items, int offset)
{
    return static_cast<int>(
               std::ranges::partition_point(items, [&](const Item &each) { return each.span.begin <= offset; }) -
               items.begin()) -
           1;
}

QList<Fix> fieldFixesFor(const Diagnostic &problem, const MigrationFile &file, Dialect dialect)
{
    const int offset = problem.span.begin;
    const int index = indexAround(file.operations, offset);
    if (index < 0)
        return {};
    const TomlPath path{"Migration", "Operations", index};
    const Operation::Action &action = file.operations[index].action;
    if (const auto *added = std::get_if<CreateField>(&action))
        return FieldFixer(file, added->field, path / "Field", dialect).fixesFor(problem);
    // Where a field could not be read, the others no longer have their indexes.
    const auto *created = std::get_if<CreateModel>(&action);
    const int place = created && !created->model.isDamaged ? indexAround(created->model.fields, offset) : -1;
    if (place < 0)
        return {};
    return FieldFixer(file, created->model.fields[place], path / "Fields" / place, dialect).fixesFor(problem);
}

} // namespace

void addFieldFixes(const Loaded &loaded, Diagnostics &problems)
{
    if (problems.isEmpty())
        return;
    QHash<const SourceFile *, const MigrationFile *> files;
    for (const Link &link : loaded.chain)
        files.insert(link.file->file.get(), link.file.get());
    for (Diagnostic &problem : problems) {
        if (const MigrationFile *file = files.value(problem.span.file.get()))
            problem.fixes += fieldFixesFor(problem, *file, loaded.engine.dialect);
    }
}

} // namespace migrascope::rorm

#include "tests/formats/revisium/open_file.h"

#include <QDir>

namespace migrascope::testing::entries {
namespace {

FormGrid gridOf(const Form &form, int section)
{
    return form.sections.value(section).grid.value_or(FormGrid());
}

} // namespace

OpenFile::OpenFile(const QByteArray &bytes)
{
    load(SourceFile::fromBytes("/project/migrations.json", bytes));
}

void OpenFile::load(const SourceFilePtr &file)
{
    LoadProgress progress;
    const LoadContext context({.unsaved = {{file->path(), file}}}, progress);
    m_file = file;
    m_history = std::make_shared<History>(revisium::RevisiumFormat().load({file->path()}, context));
}

QStringList OpenFile::problems(bool withHashes) const
{
    QStringList rules = rulesOf(m_history->diagnostics);
    if (!withHashes)
        rules.removeAll("error hash-mismatch");
    return rules;
}

QString OpenFile::apply(const EditResult &edit)
{
    const auto file = edit.and_then([&](const Edit &each) { return edited(m_file, each.texts); });
    if (file)
        load(*file);
    return file ? QString() : file.error();
}

QString OpenFile::fix(const QString &title)
{
    for (const Diagnostic &problem : m_history->diagnostics) {
        for (const Fix &each : problem.fixes) {
            if (each.title.startsWith(title))
                return apply(each.make());
        }
    }
    return "no such fix";
}

Form OpenFile::form() const
{
    EditPoint start = point(0);
    start.migration = m_selected < 0 ? static_cast<int>(m_history->migrations.size()) - 1 : m_selected;
    return *author().form(start);
}

QMap<QString, FormRow> OpenFile::rows() const
{
    QMap<QString, FormRow> byPath;
    QStringList path;
    for (const FormRow &row : gridOf(form(), 0).rows) {
        path = path.first(row.depth) << row.cells.first().value;
        byPath.insert(path.join('.').replace(".(each item)", "[]"), row);
    }
    return byPath;
}

FormField OpenFile::control(const QString &row, const QString &label) const
{
    const FormRow found = rows().value(row);
    QList<FormField> fields = found.cells + found.details;
    for (const FormSection &section : row.isEmpty() ? form().sections : QList<FormSection>())
        fields += section.fields;
    const auto field = std::ranges::find(fields, label, &FormField::label);
    return field == fields.end() ? FormField() : *field;
}

QString OpenFile::set(const QString &row, const QString &label, const QString &value)
{
    const FormField field = control(row, label);
    return field.set ? apply(field.set(value)) : "no such control";
}

QString OpenFile::trigger(const QString &row, const QString &label, const QString &choice)
{
    for (const FormAction &action : row.isEmpty() ? gridOf(form(), 0).actions : rows().value(row).actions) {
        const auto chosen = std::ranges::find(action.choices, choice, &FormAction::label);
        if (const MakeEdit &make = chosen == action.choices.end() ? action.make : chosen->make;
            action.label == label && make)
            return apply(make());
    }
    return "no such action";
}

QStringList OpenFile::patches() const
{
    QStringList lines;
    for (const FormRow &row : gridOf(form(), 1).rows)
        lines << QString(row.cells[0].value + ' ' + row.cells[1].value).remove("/properties").remove("→ ");
    return lines;
}

QByteArray catalogExample()
{
    const QDir folder(examplePath("catalog"));
    return SourceFile::read(folder.filePath(folder.entryList({"*.json"}).first()))->text();
}

QString publishedTable(const QString &name)
{
    return create(name,
                  QString("{`type`: `object`, `required`: [`a`], `properties`: {`a`: %1, `b`: %2}}").arg(text, number));
}

QString publishedUpdate(const QString &table, const QStringList &patches)
{
    return update(table, patches, "schemaPatch");
}

} // namespace migrascope::testing::entries

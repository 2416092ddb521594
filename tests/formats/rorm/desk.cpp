#include "tests/formats/rorm/desk.h"

#include "models/source/saving.h"

namespace migrascope::testing {

Desk::Desk(const Files &files, LoadOptions options) : m_project(files), m_options(std::move(options))
{
    reload();
}

void Desk::reload()
{
    m_history = std::make_shared<const History>(loadHistory<rorm::RormFormat>(m_project.path(), m_options));
}

QStringList Desk::fileNames() const
{
    QStringList names;
    for (const Migration &migration : m_history->migrations)
        names << migration.span.file->fileName();
    return names;
}

QString Desk::text(int migration) const
{
    return QString::fromUtf8(m_history->migrations.at(migration).span.file->text()).replace('"', '`');
}

EditPoint Desk::pointIn(int migration, QString text) const
{
    const auto offset = static_cast<int>(text.toUtf8().indexOf('|'));
    const SourceFilePtr file = m_history->migrations.at(migration).span.file->withText(toml(text.remove('|')));
    return {.history = m_history, .migration = migration, .file = file, .offset = offset};
}

Form Desk::form(int migration) const
{
    return author()
        .form({.history = m_history, .migration = migration, .file = m_history->migrations.at(migration).span.file})
        .value();
}

QString Desk::apply(const EditResult &edit)
{
    if (!edit)
        return edit.error();
    if (const auto saved = commit(*edit); !saved)
        return saved.error();
    reload();
    return {};
}

const Diagnostic &Desk::diagnostic(const QString &rule) const
{
    static const Diagnostic none;
    const auto found = std::ranges::find(m_history->diagnostics, rule, &Diagnostic::rule);
    return found == m_history->diagnostics.end() ? none : *found;
}

QString Desk::fix(const QString &rule, int index)
{
    const QList<Fix> fixes = diagnostic(rule).fixes;
    return index < fixes.size() ? apply(fixes[index].make()) : "no fix for " + rule;
}

QByteArray toml(QString text)
{
    return text.replace('`', '"').toUtf8();
}

} // namespace migrascope::testing

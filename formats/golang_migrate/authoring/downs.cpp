#include "formats/golang_migrate/authoring/downs.h"

#include "formats/golang_migrate/listing.h"
#include "formats/sql/undo/undo_sql.h"
#include "models/source/tr.h"

#include <QSet>

namespace migrascope::golang_migrate {
namespace {

/// A driver that cuts at every semicolon would send the rest of a comment as SQL.
QString withoutSemicolonsInComments(const QString &sql)
{
    QStringList lines = sql.split('\n');
    for (QString &line : lines) {
        if (line.startsWith("--"))
            line.replace(';', ',');
    }
    return lines.join('\n');
}

} // namespace

EditResult writeDown(const Runner &runner, std::span<const Migration> migrations, const Diagnostics &problems)
{
    const Migration &migration = migrations.back();
    if (migration.up.files.isEmpty())
        return tl::make_unexpected(Tr::tr("Version %1 has no up file to undo").arg(migration.id));
    const SourceFilePtr &up = migration.up.files.first();
    const auto hidesStatement = [&](const Diagnostic &problem) {
        return problem.span.file == up && (problem.rule == rule::syntax || problem.rule == rule::unreadableFile) &&
               problem.severity == Severity::Error;
    };
    if (const auto problem = std::ranges::find_if(problems, hidesStatement); problem != problems.end()) {
        return tl::make_unexpected(Tr::tr("Mend the error in %1, line %2, first")
                                       .arg(up->fileName(), QString::number(problem->span.start().line)));
    }
    QString text = sql::undoSql(runner.dialect(), migration, migrations.first(migrations.size() - 1)).sql;
    if (runner.cutsAtSemicolons())
        text = withoutSemicolonsInComments(text);
    if (migration.down)
        return Edit{.texts = editsToReach(Span::whole(migration.down->files.first()), text)};
    const ListedFile listed{up->path(), *FileName::parse(up->fileName())};
    const QString name = fileNameOf(listed.digits(), listed.name.title, Direction::Down, listed.name.extension);
    const QString path = up->path().chopped(up->fileName().size()) + name;
    return Edit{.newFiles = {{path, text.replace("\r\n", "\n").replace('\n', QString::fromLatin1(up->lineEnding()))}}};
}

void offerMissingDowns(const Runner &runner, History &history)
{
    QSet<QString> refused;
    for (const Diagnostic &diagnostic : std::as_const(history.diagnostics)) {
        if (diagnostic.severity == Severity::Error && diagnostic.direction == Direction::Up)
            refused << diagnostic.migration;
    }
    // The fixes outlive the history, and share one copy of it.
    HistoryPtr copy;
    QHash<QString, size_t> indexes;
    for (Diagnostic &diagnostic : history.diagnostics) {
        if (diagnostic.rule != rule::missingDown || diagnostic.migration.isEmpty() || !diagnostic.fixes.isEmpty() ||
            refused.contains(diagnostic.migration))
            continue;
        if (!copy) {
            copy = std::make_shared<const History>(
                History{.migrations = history.migrations,
                        .diagnostics = Diagnostics(history.diagnostics.cbegin(), history.diagnostics.cend())});
            for (size_t i = 0; i < history.migrations.size(); ++i)
                indexes.insert(history.migrations[i].id, i);
        }
        const auto make = [runner, copy, count = indexes.value(diagnostic.migration) + 1] {
            return writeDown(runner, std::span(copy->migrations).first(count), copy->diagnostics);
        };
        diagnostic.fixes << Fix{Tr::tr("Generate the down file"), Fix::Safety::NeedsReview, make};
    }
}

} // namespace migrascope::golang_migrate

#include "formats/golang_migrate/authoring/golang_migrate_author.h"

#include "formats/golang_migrate/authoring/downs.h"
#include "formats/golang_migrate/authoring/new_files.h"
#include "formats/sql/assist/sql_assistance.h"
#include "models/schema/tokens/tokenizer.h"
#include "models/source/tr.h"

namespace migrascope::golang_migrate {
namespace {

/// A file's last statement may lack its semicolon, and then runs into whatever is printed next.
QString closedText(Dialect dialect, const SourceFilePtr &file)
{
    QByteArray text = file->text();
    const sql::Tokens tokens = sql::Tokenizer(dialect, file->text()).rest();
    if (!tokens.empty() && !tokens.back().is(";")) {
        // The last token may stand in a comment that MySQL runs.
        const bool isInComment = text.mid(tokens.back().end()).trimmed().startsWith("*/");
        text.insert(isInComment ? text.indexOf("*/", tokens.back().end()) + 2 : tokens.back().end(), ';');
    }
    return QString::fromUtf8(text).replace("\r\n", "\n").trimmed();
}

} // namespace

Completions GolangMigrateAuthor::complete(const EditPoint &point) const
{
    return sql::complete(m_runner.dialect(), Excerpt(Span::whole(point.file)), point.offset, point.schemaAtStart());
}

std::optional<Mention> GolangMigrateAuthor::mentionAt(const EditPoint &point) const
{
    return sql::mentionAt(m_runner.dialect(), Excerpt(Span::whole(point.file)), point.offset, *point.history,
                          point.schemaAtStart());
}

EditResult GolangMigrateAuthor::newMigration(const History &history, const NewMigration &request) const
{
    const QByteArray lineEnding = history.migrations.empty() ? "\n" : history.migrations.back().span.file->lineEnding();
    return nextMigration(history.path, *m_versions, request, lineEnding);
}

EditResult GolangMigrateAuthor::generateDown(const History &history, int migration) const
{
    return writeDown(m_runner, std::span(history.migrations).first(migration + 1), history.diagnostics);
}

tl::expected<QList<SqlText>, QString> GolangMigrateAuthor::sql(const History &history, int migration,
                                                               Direction direction) const
{
    const Migration &chosen = history.migrations[migration];
    const SourceFilePtr file = (direction == Direction::Up ? chosen.up : chosen.down.value_or(Script())).files.value(0);
    if (!file)
        return QList<SqlText>();
    if (!file->readError().isEmpty())
        return tl::make_unexpected(Tr::tr("%1 cannot be read: %2").arg(file->fileName(), file->readError()));
    QList<SqlText> texts;
    if (const QString text = closedText(m_runner.dialect(), file); !text.isEmpty())
        texts << SqlText{Span::whole(file), text};
    if (m_runner.wrapsInTransaction()) {
        texts.prepend(SqlText{Span::startOf(file), "BEGIN;"});
        texts.append(SqlText{Span::startOf(file), "COMMIT;"});
    }
    return texts;
}

} // namespace migrascope::golang_migrate

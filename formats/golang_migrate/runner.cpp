#include "formats/golang_migrate/runner.h"

#include "formats/sql/misread_text.h"
#include "formats/sql/session/writing.h"
#include "models/source/tr.h"

namespace migrascope::golang_migrate {
namespace {

Diagnostic emptyFile(const SourceFilePtr &file, Dialect dialect)
{
    const QString help = Tr::tr("Write its statements, or a comment that says why there are none.");
    if (dialect == Dialect::MySql)
        return Diagnostic::error(rule::emptyFile, Span::startOf(file),
                                 Tr::tr("The file is empty, and MySQL refuses an empty query"), help);
    return Diagnostic::note(rule::emptyFile, Span::startOf(file), Tr::tr("The file is empty"), help);
}

} // namespace

QString trackingTableSql(Dialect dialect, const QString &sqlName)
{
    if (dialect == Dialect::Sqlite)
        return QString("CREATE TABLE %1 (version uint64, dirty bool); "
                       "CREATE UNIQUE INDEX IF NOT EXISTS version_unique ON %1 (version)")
            .arg(sqlName);
    return QString("CREATE TABLE %1 (version bigint NOT NULL PRIMARY KEY, dirty boolean NOT NULL)").arg(sqlName);
}

QString Runner::setUp() const
{
    const QStringList parts{dialectId(m_dialect), cutsAtSemicolons() ? "cut" : "", wrapsInTransaction() ? "wrap" : "",
                            m_settings.migrationsTable};
    return (parts + m_settings.providedSchemas).join(QChar::Null);
}

QList<Span> Runner::piecesOf(const SourceFilePtr &file) const
{
    const QByteArray &text = file->text();
    if (!cutsAtSemicolons() || text.isEmpty())
        return {Span::whole(file)};
    // The driver cuts after every semicolon, even one in a string or a function's body.
    QList<Span> pieces;
    for (qsizetype begin = 0; begin < text.size();) {
        const qsizetype semicolon = text.indexOf(';', begin);
        const qsizetype end = semicolon < 0 ? text.size() : semicolon + 1;
        pieces << Span{file, static_cast<int>(begin), static_cast<int>(end)};
        begin = end;
    }
    return pieces;
}

bool Runner::namesTrackingTable(const SourceFilePtr &file) const
{
    return file->text().toLower().contains(m_settings.migrationsTable.toUtf8().toLower());
}

PreparedFile Runner::prepare(const SourceFilePtr &file) const
{
    PreparedFile prepared{file, {}, namesTrackingTable(file)};
    for (const Span &piece : piecesOf(file))
        prepared.queries.push_back(sql::parse(m_dialect, Excerpt(piece)));
    return prepared;
}

Script Runner::run(const PreparedFile &prepared, sql::Session &session, Replay replay) const
{
    const SourceFilePtr &file = prepared.file;
    replay.report(fileProblems(file, sql::toleranceOf(m_dialect)));
    replay.report(sql::misreadText(m_dialect, file));
    if (!file->readError().isEmpty())
        replay.schema().addDoubt({Span::startOf(file)});
    else if (QByteArrayView(file->text()).trimmed().isEmpty())
        replay.report(emptyFile(file, m_dialect));

    const bool wraps = wrapsInTransaction();
    if (wraps)
        session.beginRunnerTransaction();
    for (const sql::ParsedSqlPtr &query : prepared.queries)
        session.run(*query, replay);
    if (wraps)
        session.endRunnerTransaction();
    session.endMigration(replay);
    return replay.finish({file});
}

Schema Runner::initialSchema(bool withTrackingTable, sql::Session &session) const
{
    Diagnostics ignored;
    Replay replay(providedSchema(m_settings), {}, Direction::Up, ignored);
    if (withTrackingTable) {
        const QByteArray sql = trackingTableSql(m_dialect, sql::quoted(m_dialect, m_settings.migrationsTable)).toUtf8();
        session.run(*sql::parse(m_dialect, Excerpt::derived({}, sql)), replay);
    }
    return replay.schema();
}

} // namespace migrascope::golang_migrate

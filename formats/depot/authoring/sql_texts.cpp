#include "formats/depot/authoring/sql_texts.h"

#include "formats/depot/sql/expanded_sql.h"
#include "formats/depot/sql/physical_names.h"
#include "models/schema/tokens/tokenizer.h"
#include "models/source/tr.h"

namespace migrascope::depot {

namespace {

/// Each on one line, whatever names it holds.
QString asSqlComments(const QStringList &sentences)
{
    QStringList lines;
    for (const QString &sentence : sentences)
        lines << "-- " + sentence.simplified();
    return lines.join(u'\n');
}

QString withLastSemicolon(QByteArray text, const QString &dialect)
{
    const sql::Tokens tokens = sql::Tokenizer(Dialect::Postgres, text).rest();
    if (tokens.empty() || tokens.back().is(";"))
        return QString::fromUtf8(text).trimmed();
    // Snowflake has comments and escapes that PostgreSQL's scanner does not know.
    if (dialect != u"aurora" && (text.contains("//") || text.contains('\\')))
        return QString::fromUtf8(text).trimmed() + "\n;";
    return QString::fromUtf8(text.insert(tokens.back().end(), ';')).trimmed();
}

} // namespace

tl::expected<QString, QString> resolvedSqlOf(const RawSql &raw)
{
    if (!raw.sql.span().isValid())
        return tl::make_unexpected(Tr::tr("The SQL of \"%1\" cannot be read").arg(raw.name));
    const QList<Substitution> substitutions = substitutionsIn(raw.sql.text());
    for (const Substitution &each : substitutions) {
        if (each.isAlias && raw.schemaOf(each.name).isEmpty())
            return tl::make_unexpected(Tr::tr(R"(The alias "%1" is not listed under "using")").arg(each.name));
    }
    QStringList notes{Tr::tr("Runs only where the dataset is on %1.").arg(raw.dialect)};
    if (std::ranges::any_of(substitutions, &Substitution::isAlias))
        notes << (raw.dialect == u"snowflake"
                      ? Tr::tr("Depot puts the dataset's database before each table's name.")
                      : Tr::tr("The tables' names are assumed. Depot puts the dataset's schema before each."));
    if (!std::ranges::all_of(substitutions, &Substitution::isAlias))
        notes << Tr::tr("What stands in double braces is not SQL: Depot fills it in when it deploys.");
    const ExpandedSql sql(raw.sql, [&](const Substitution &each) -> QString {
        return each.isAlias ? physicalTableName(raw.schemaOf(each.name), raw.dialect) : "{{" + each.name + "}}";
    });
    return asSqlComments(notes) + u'\n' + withLastSemicolon(sql.excerpt().text(), raw.dialect);
}

tl::expected<QList<SqlText>, QString> sqlTextsOf(const Rollout &rollout, const History &history, int migration)
{
    const Migration &one = history.migrations.at(migration);
    if (!one.skipReason.isEmpty())
        return QList{SqlText{one.span, asSqlComments({Tr::tr("Does not run. %1").arg(one.skipReason)})}};
    if (const RawSql *raw = rollout.rawSqlAt(migration))
        return resolvedSqlOf(*raw).map([&](const QString &text) { return QList{SqlText{raw->sql.span(), text}}; });

    const Entry *entry = rollout.jobAt(migration)->entry;
    if (entry && entry->isSketch)
        return tl::make_unexpected(Tr::tr("The entry for \"%1\" cannot be read").arg(entry->target.text));
    QStringList lines{Tr::tr("Not SQL: Depot writes its own statements for these steps when it deploys.")};
    for (const Step &step : one.up.steps)
        lines << step.summary();
    return QList{SqlText{one.span, asSqlComments(lines)}};
}

} // namespace migrascope::depot

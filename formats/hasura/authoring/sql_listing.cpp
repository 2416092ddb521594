#include "formats/hasura/authoring/sql_listing.h"

#include "formats/hasura/actions/catalog.h"
#include "formats/hasura/authoring/nodes.h"
#include "models/schema/tokens/tokenizer.h"
#include "models/source/tr.h"

namespace migrascope::hasura {
namespace {

/// The semicolon goes after the last token, since a comment may follow that.
QString withLastSemicolon(QByteArray text)
{
    const sql::Tokens tokens = sql::Tokenizer(Dialect::Postgres, text).rest();
    if (!tokens.empty() && !tokens.back().is(";") && tokens.back().kind != sql::Token::Kind::Unterminated)
        text.insert(tokens.back().end(), ';');
    return QString::fromUtf8(text);
}

QString listingOf(const Call &call)
{
    const Node &arguments = call.item["args"];
    if (!call.sql || !arguments.exists())
        return "-- " + onOneLine(Tr::tr("%1 (%2)").arg(actionTitle(call.item), call.item["type"].text));
    const QString remark = booleanOf(arguments["cascade"]).value_or(false)
                               ? "-- " + Tr::tr("Hasura deletes the metadata that uses what this drops.") + u'\n'
                               : QString();
    return remark + withLastSemicolon(call.sqlText.text());
}

} // namespace

tl::expected<QList<SqlText>, QString> listSql(const PlannedMigration &migration, Direction direction)
{
    if (migration.running(direction).isEmpty()) {
        return tl::make_unexpected((direction == Direction::Up
                                        ? Tr::tr("Migration %1 has no up file that Hasura can run")
                                        : Tr::tr("Migration %1 has no down file that Hasura can run"))
                                       .arg(migration.id));
    }
    QList<SqlText> texts;
    for (const ScriptFile *file : migration.running(direction)) {
        if (file->unread.isValid())
            return tl::make_unexpected(
                Tr::tr("%1 of migration %2 cannot be read").arg(file->source->fileName(), migration.id));
        if (file->listed.name.isSql())
            texts += {Span::whole(file->source), withLastSemicolon(file->source->text())};
        for (const Call &call : file->calls)
            texts += {call.sql ? call.sqlText.span() : call.item.span, listingOf(call)};
    }
    return texts;
}

} // namespace migrascope::hasura

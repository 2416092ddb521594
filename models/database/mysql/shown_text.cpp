#include "models/database/mysql/shown_text.h"

#include "models/schema/like_pattern.h"
#include "models/schema/referential_action.h"
#include "models/schema/tokens/tokenizer.h"

#include <QRegularExpression>
#include <QSet>
#include <QSqlQuery>
#include <QVariant>

namespace migrascope::database::mysql {

CatalogOutlook outlookOf(const QSqlDatabase &connection, const QString &databaseName)
{
    static const QRegularExpression ofWholeDatabase(
        R"re(\A(GRANT|REVOKE) ([A-Z_, ]+) ON (?:\*|[`"](.+?)[`"]|(\w+))\.\* (?:TO|FROM) )re");
    QSet<QString> rights;
    QSet<QString> revoked;
    QSqlQuery grants(connection);
    for (grants.exec("SHOW GRANTS"); grants.next();) {
        const QRegularExpressionMatch match = ofWholeDatabase.match(grants.value(0).toString());
        const QString pattern = match.captured(3) + match.captured(4);
        if (!match.hasMatch() || (!pattern.isEmpty() && !isLike(databaseName, pattern)))
            continue;
        for (const QString &right : match.captured(2).split(','))
            (match.captured(1) == u"GRANT" ? rights : revoked) << right.trimmed();
    }
    const auto lacks = [&](const QString &right) {
        return revoked.contains(right) || !(rights.contains(right) || rights.contains("ALL PRIVILEGES"));
    };
    return {.mayMissTables = lacks("SELECT"),
            .mayMissTriggers = lacks("TRIGGER"),
            .mayMissRoutines = lacks("EXECUTE") && lacks("ALTER ROUTINE"),
            .mayMissEvents = lacks("EVENT")};
}

void takeActions(const QString &creation, Table &table)
{
    const QByteArray bytes = creation.toUtf8();
    const sql::Tokens tokens = sql::Tokenizer(Dialect::MySql, bytes).rest();
    Constraint *key = nullptr;
    for (size_t i = 1; i + 3 < tokens.size(); ++i) {
        if (tokens[i].is("foreign"))
            key = findPart(table.constraints, tokens[i - 1].value());
        if (!key || !tokens[i].is("on"))
            continue;
        QString action = tokens[i + 2].value();
        if (tokens[i + 2].isAnyOf({"set", "no"}))
            action += ' ' + tokens[i + 3].value();
        (tokens[i + 1].is("delete") ? key->onDelete : key->onUpdate) = referentialActionNamed(action);
    }
}

} // namespace migrascope::database::mysql

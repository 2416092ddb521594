#include "models/database/mysql/stage/stored_objects.h"

#include "models/source/tr.h"

#include <QRegularExpression>

#include <array>

namespace migrascope::database::mysql {
namespace {

/// In the order in which they can be made. Triggers on one event fire in that order too.
constexpr std::array objectLists{
    "SELECT routine_type, routine_name FROM information_schema.routines WHERE routine_schema = database() ORDER BY 1, "
    "2",
    "SELECT 'VIEW', table_name FROM information_schema.tables WHERE table_schema = database() AND table_type = 'VIEW'",
    "SELECT 'TRIGGER', trigger_name FROM information_schema.triggers WHERE trigger_schema = database() "
    "ORDER BY action_order",
    "SELECT 'EVENT', event_name FROM information_schema.events WHERE event_schema = database()"};

QString fieldOf(const ResultSet &shown, const QRegularExpression &column)
{
    return shown.rows.value(0).value(shown.columns.indexOf(column)).toString();
}

void noteMissing(Gaps &gaps, const QString &name, const QString &reason)
{
    gaps.names << name;
    gaps.notes << Tr::tr("%1 is missing from the copy: %2.").arg(name, reason);
}

/// The rights that the user has on the whole database, its active roles' included.
QStringList rightsOnDatabase(Connection &source, bool onlyGlobal)
{
    static const QRegularExpression grant(R"(^GRANT ([A-Z_, ]+) ON (?:\*|`(.+)`)\.\* TO )");
    QStringList rights;
    for (const QString &line : columnOf(source, "SHOW GRANTS")) {
        const QRegularExpressionMatch match = grant.match(line);
        const QString pattern = match.captured(2).replace("``", "`");
        if (match.hasMatch() && (pattern.isEmpty() || (!onlyGlobal && fitsGrant(pattern, source.address().database))))
            rights << match.captured(1).split(", ");
    }
    return rights;
}

} // namespace

Result<StoredObjects> StoredObjects::read(Connection &source, Gaps &gaps)
{
    static const QRegularExpression definition("Create .*|SQL Original Statement");
    static const QRegularExpression mode("sql_mode");
    static const QRegularExpression collation("collation_connection");
    if (const Result<> plain = sendOwn(source, "SET SESSION sql_mode = '', sql_quote_show_create = 1"); !plain)
        return tl::make_unexpected(plain.error());
    StoredObjects stored;
    for (const char *sql : objectLists) {
        const auto list = source.select(sql);
        if (!list)
            return tl::make_unexpected(source.explain(list.error()));
        for (const QVariantList &row : list->rows) {
            const QString name = row[1].toString();
            const auto shown = source.select("SHOW CREATE " + row[0].toString() + ' ' + quotedName(name));
            if (!shown && source.explain(shown.error()).kind == Failure::Kind::ConnectionLost)
                return tl::make_unexpected(source.explain(shown.error()));
            if (shown && !fieldOf(*shown, definition).isEmpty())
                stored.m_objects << Object{name, fieldOf(*shown, definition), fieldOf(*shown, mode),
                                           fieldOf(*shown, collation)};
            else
                noteMissing(gaps, name, shown ? Tr::tr("the user may not read its definition") : shown.error().message);
        }
    }
    return stored;
}

void StoredObjects::create(Connection &destination, const Host &host, Gaps &gaps) const
{
    const auto refusalOf = [&](const Object &object) {
        QByteArray sql = object.sql.toUtf8();
        removeDefiner(sql);
        if (host.obeysFolderClauses && couldNameFolder(sql))
            return Tr::tr("it could put a table anywhere on the scratch server");
        // Another engine may not know them, and the object then gets the defaults.
        std::ignore = destination.execute("SET SESSION sql_mode = DEFAULT, collation_connection = utf8mb4_general_ci");
        std::ignore = destination.execute("SET SESSION collation_connection = " + quotedText(object.collation));
        std::ignore = destination.execute("SET SESSION sql_mode = " + quotedText(object.sqlMode));
        const auto made = destination.execute(QString::fromUtf8(sql));
        return made ? QString() : made.error().message;
    };
    // A view may need one that comes after it.
    QList<Object> left = m_objects;
    QStringList refusals;
    for (qsizetype before = -1; !left.isEmpty() && left.size() != before;) {
        before = left.size();
        refusals.clear();
        for (const Object &object : std::exchange(left, {})) {
            if (const QString refusal = refusalOf(object); !refusal.isEmpty()) {
                left << object;
                refusals << refusal;
            }
        }
    }
    for (qsizetype i = 0; i < left.size(); ++i)
        noteMissing(gaps, left[i].name, refusals[i]);
}

void findBlindSpots(Connection &source, Gaps &gaps)
{
    const QStringList rights = rightsOnDatabase(source, false);
    if (rights.contains("ALL PRIVILEGES"))
        return;
    const bool seesRoutines = rights.contains("EXECUTE") || rights.contains("ALTER ROUTINE") ||
                              rightsOnDatabase(source, true).contains("SELECT");
    QStringList nouns;
    QStringList needs;
    const auto check = [&](bool sees, const QString &kind, const QString &noun, const QString &right) {
        if (sees)
            return;
        gaps.kinds << kind;
        nouns << noun;
        needs << right;
    };
    check(rights.contains("SELECT"), "TABLE", Tr::tr("tables"), "SELECT");
    check(rights.contains("TRIGGER"), "TRIGGER", Tr::tr("triggers"), "TRIGGER");
    check(seesRoutines, "ROUTINE", Tr::tr("routines"), "EXECUTE");
    check(rights.contains("EVENT"), "EVENT", Tr::tr("events"), "EVENT");
    if (!nouns.isEmpty())
        gaps.notes << Tr::tr(
                          "The copy may lack %1: without the rights %2 on the whole database, the user %3 cannot see "
                          "them all.")
                          .arg(nouns.join(", "), needs.join(", "), source.address().user);
}

QString removeDefiner(QByteArray &sql)
{
    static const QString part = R"((?:`(?:[^`]|``)*`|'(?:[^']|'')*'|\x22[^\x22]*\x22|[\w$.%]+))";
    static const QRegularExpression definer(
        R"(^(?:\s|--[^\n]*\n|/\*M?!\d*|\*/|create\b|alter\b|or\s+replace\b|algorithm\s*=\s*\w+)*+(definer\s*=\s*()" +
            part + R"((?:\s*@\s*)" + part + R"(|\s*\(\s*\))?)))",
        QRegularExpression::CaseInsensitiveOption);
    constexpr int longestHead = 4096;
    const QString head = QString::fromLatin1(sql.left(longestHead));
    const QRegularExpressionMatch match = definer.match(head);
    if (!match.hasMatch())
        return {};
    for (qsizetype i = match.capturedStart(1); i < match.capturedEnd(1); ++i)
        sql[i] = sql[i] == '\n' ? '\n' : ' ';
    return QString::fromUtf8(match.captured(2).toLatin1());
}

} // namespace migrascope::database::mysql

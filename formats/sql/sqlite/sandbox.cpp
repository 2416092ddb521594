#include "formats/sql/sqlite/sandbox.h"

#include "models/schema/tokens/tokenizer.h"

#include <sqlite3.h>

namespace migrascope::sql::sqlite {
namespace {

constexpr int instructionsPerCheck = 100;
constexpr int mostChecksPerStatement = 500'000;
constexpr qint64 mostBytesPerStatement = static_cast<qint64>(512) << 20;
constexpr int longestValueBytes = 64 << 20;

using StatementPtr = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

/// The settings that bear on what a statement does to the schema. All other pragmas are passed over.
const QStringList &settingPragmas()
{
    static const QStringList names{"foreign_keys", "legacy_alter_table", "defer_foreign_keys",
                                   "ignore_check_constraints", "recursive_triggers"};
    return names;
}

int authorize(void *context, int action, const char *first, const char * /*second*/, const char * /*database*/,
              const char *trigger)
{
    Outcome &outcome = *static_cast<Outcome *>(context);
    const QString name = QString::fromUtf8(first);
    if (action == SQLITE_ATTACH || action == SQLITE_DETACH ||
        (action == SQLITE_PRAGMA && name.toLower() == u"writable_schema")) {
        outcome.status = Outcome::Status::ReachesOutside;
        return SQLITE_DENY;
    }
    if (action == SQLITE_PRAGMA) {
        // Table-valued functions, virtual tables and ALTER TABLE read through pragmas too.
        static const QStringList reading{"table_info", "table_xinfo",  "table_list",       "index_list",
                                         "index_info", "index_xinfo",  "foreign_key_list", "foreign_key_check",
                                         "page_size",  "data_version", "quick_check"};
        return settingPragmas().contains(name.toLower()) || reading.contains(name.toLower()) ? SQLITE_OK
                                                                                             : SQLITE_IGNORE;
    }
    if (action == SQLITE_INSERT && !trigger && !name.startsWith("sqlite_"))
        outcome.insertsInto = name;
    if (action == SQLITE_READ && !trigger)
        outcome.reads << name;
    return SQLITE_OK;
}

/// Sorting and recursion use memory that the limit on pages does not count.
struct Allowance {
    int checksLeft = mostChecksPerStatement;
    qint64 mostBytes = sqlite3_memory_used() + mostBytesPerStatement;
};

int isSpent(void *context)
{
    Allowance &allowance = *static_cast<Allowance *>(context);
    return --allowance.checksLeft < 0 || sqlite3_memory_used() > allowance.mostBytes ? 1 : 0;
}

void returnFirstArgument(sqlite3_context *context, int count, sqlite3_value **arguments)
{
    if (count > 0)
        sqlite3_result_value(context, arguments[0]);
    else
        sqlite3_result_int(context, 0);
}

int compareBytes(void * /*context*/, int leftSize, const void *left, int rightSize, const void *right)
{
    return QByteArrayView(static_cast<const char *>(left), leftSize)
        .compare({static_cast<const char *>(right), rightSize});
}

} // namespace

Sandbox::Sandbox()
{
    sqlite3 *database = nullptr;
    sqlite3_open_v2(":memory:", &database, SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, nullptr);
    m_database.reset(database, sqlite3_close);
    sqlite3_limit(database, SQLITE_LIMIT_ATTACHED, 0);
    sqlite3_limit(database, SQLITE_LIMIT_LENGTH, longestValueBytes);
    sqlite3_db_config(database, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
    sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_FTS3_TOKENIZER, 0, nullptr);
    sqlite3_db_config(database, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 0, nullptr);
    execute("PRAGMA temp_store = MEMORY; PRAGMA max_page_count = 65536; PRAGMA temp.max_page_count = 65536");
}

std::unique_ptr<Sandbox> Sandbox::copy() const
{
    const QMutexLocker lock(&m_copying);
    auto other = std::make_unique<Sandbox>();
    for (const StandIn &standIn : m_standIns)
        other->install(standIn);
    for (const char *name : {"main", "temp"}) {
        if (name == std::string_view("temp") && rows("SELECT 1 FROM temp.sqlite_master").isEmpty())
            continue;
        if (sqlite3_backup *backup = sqlite3_backup_init(other->m_database.get(), name, m_database.get(), name)) {
            sqlite3_backup_step(backup, -1);
            sqlite3_backup_finish(backup);
        }
    }
    for (const QString &pragma : settingPragmas())
        other->execute(
            QString("PRAGMA %1 = %2").arg(pragma, rows("PRAGMA " + pragma.toLatin1()).value(0).value(0).toString()));
    sqlite3_set_last_insert_rowid(other->m_database.get(), sqlite3_last_insert_rowid(m_database.get()));
    return other;
}

int Sandbox::prepareAndStep(const QByteArray &sql, Outcome &outcome)
{
    sqlite3 *database = m_database.get();
    Allowance allowance;
    sqlite3_set_authorizer(database, authorize, &outcome);
    sqlite3_progress_handler(database, instructionsPerCheck, isSpent, &allowance);
    sqlite3_stmt *prepared = nullptr;
    int code = sqlite3_prepare_v2(database, sql.constData(), -1, &prepared, nullptr);
    const StatementPtr statement(prepared, sqlite3_finalize);
    outcome.hasStarted = statement != nullptr;
    while (statement && (code == SQLITE_OK || code == SQLITE_ROW))
        code = sqlite3_step(prepared);
    outcome.message = QString::fromUtf8(sqlite3_errmsg(database));
    outcome.offset = sqlite3_error_offset(database);
    sqlite3_progress_handler(database, 0, nullptr, nullptr);
    sqlite3_set_authorizer(database, nullptr, nullptr);
    return code == SQLITE_DONE ? SQLITE_OK : code;
}

bool Sandbox::makeStandIn(Outcome &outcome)
{
    const bool isCollation = outcome.message.contains("no such collation sequence: ");
    const bool isFunction =
        outcome.message.contains("no such function: ") || outcome.message.contains("unknown function: ");
    const QString name = outcome.message.section(": ", -1).remove("()");
    if ((!isCollation && !isFunction) || outcome.standIns.contains(name))
        return false;
    install({name.toUtf8(), isCollation});
    outcome.standIns << name;
    return true;
}

void Sandbox::install(const StandIn &standIn)
{
    if (standIn.isCollation)
        sqlite3_create_collation(m_database.get(), standIn.name.constData(), SQLITE_UTF8, nullptr, compareBytes);
    else
        sqlite3_create_function(m_database.get(), standIn.name.constData(), -1, SQLITE_UTF8 | SQLITE_DETERMINISTIC,
                                nullptr, returnFirstArgument, nullptr, nullptr);
    m_standIns << standIn;
}

Outcome Sandbox::run(const QByteArray &statement)
{
    Outcome outcome;
    int code = prepareAndStep(statement, outcome);
    while (code == SQLITE_ERROR && makeStandIn(outcome))
        code = prepareAndStep(statement, outcome);
    if (code == SQLITE_INTERRUPT || code == SQLITE_FULL || code == SQLITE_TOOBIG || code == SQLITE_NOMEM)
        outcome.status = Outcome::Status::PassedLimit;
    else if (code != SQLITE_OK && outcome.status == Outcome::Status::Done)
        outcome.status = code == SQLITE_CONSTRAINT || code == SQLITE_MISMATCH ? Outcome::Status::BrokeConstraint
                                                                              : Outcome::Status::Refused;
    return outcome;
}

QList<QVariantList> Sandbox::rows(const QByteArray &sql, const QString &argument) const
{
    sqlite3_stmt *prepared = nullptr;
    sqlite3_prepare_v2(m_database.get(), sql.constData(), -1, &prepared, nullptr);
    const StatementPtr statement(prepared, sqlite3_finalize);
    const QByteArray bound = argument.toUtf8();
    if (sqlite3_bind_parameter_count(prepared) > 0)
        sqlite3_bind_text(prepared, 1, bound.constData(), static_cast<int>(bound.size()), nullptr);
    QList<QVariantList> rows;
    while (statement && sqlite3_step(prepared) == SQLITE_ROW) {
        QVariantList &row = rows.emplace_back();
        for (int i = 0; i < sqlite3_column_count(prepared); ++i) {
            const auto *text = reinterpret_cast<const char *>(sqlite3_column_text(prepared, i));
            row << (text ? QVariant(QString::fromUtf8(text).replace("\r\n", "\n")) : QVariant());
        }
    }
    return rows;
}

bool Sandbox::execute(const QString &sql) const
{
    return sqlite3_exec(m_database.get(), sql.toUtf8().constData(), nullptr, nullptr, nullptr) == SQLITE_OK;
}

bool Sandbox::inTransaction() const
{
    return sqlite3_get_autocommit(m_database.get()) == 0;
}

int endOfStatement(const QByteArray &text, int begin)
{
    Tokenizer tokenizer(Dialect::Sqlite, text, begin);
    int end = begin;
    bool couldClose = true;
    for (Token token = tokenizer.next(); !token.atEnd(); token = tokenizer.next()) {
        if (token.is(";") && couldClose && sqlite3_complete(text.mid(begin, token.end() - begin).constData()) != 0)
            return token.end();
        // Once a semicolon has not ended it, it is a trigger, which only "END;" can end.
        couldClose = token.is("end") || (couldClose && !token.is(";"));
        end = token.end();
    }
    return end;
}

QString quotedName(const QString &name)
{
    return '"' + QString(name).replace('"', "\"\"") + '"';
}

} // namespace migrascope::sql::sqlite

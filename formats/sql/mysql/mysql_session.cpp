#include "formats/sql/mysql/mysql.h"
#include "formats/sql/session/statement_title.h"
#include "models/source/tr.h"

namespace migrascope::sql::mysql {
namespace {

struct UnreadSql : ParsedSql {
    Excerpt text;

    bool isEmpty() const override { return Tokenizer(Dialect::MySql, text.text()).next().atEnd(); }
};

class MySqlSession : public Session {
public:
    void run(const ParsedSql &sql, Replay &replay) override
    {
        if (sql.isEmpty())
            return;
        const Excerpt &text = static_cast<const UnreadSql &>(sql).text;
        replay.beginStep(text.span(), statementTitle({Dialect::MySql, text.text()}));
        replay.giveUp(text.span(), Tr::tr("MySQL statements are not analysed"));
    }

    void beginRunnerTransaction() override {}
    void endRunnerTransaction() override {}
    void endMigration(Replay & /*replay*/) override {}
    std::unique_ptr<Session> fork() const override { return openSession(); }
};

} // namespace

ParsedSqlPtr parse(const Excerpt &text)
{
    auto sql = std::make_shared<UnreadSql>();
    sql->text = text;
    return sql;
}

std::unique_ptr<Session> openSession()
{
    return std::make_unique<MySqlSession>();
}

} // namespace migrascope::sql::mysql

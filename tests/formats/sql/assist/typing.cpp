#include "tests/formats/sql/assist/typing.h"

#include "tests/support/engines/replayer.h"

#include <map>

namespace migrascope::testing {
namespace {

History shopOn(Dialect dialect)
{
    QString text = R"(CREATE TABLE users (id int PRIMARY KEY, email varchar(80), "order" int, "Full Name" text);
CREATE TABLE orders (id int PRIMARY KEY, user_id int, total int,
    CONSTRAINT orders_user FOREIGN KEY (user_id) REFERENCES users (id), CONSTRAINT positive CHECK (total > 0));
CREATE INDEX by_email ON users (email);
CREATE INDEX by_total ON orders (total);
CREATE VIEW big AS SELECT id FROM orders;
)";
    if (dialect == Dialect::Postgres) {
        text += R"(CREATE TYPE mood AS ENUM ('sad');
CREATE SCHEMA audit;
CREATE TABLE audit."Log" (at date);
CREATE SEQUENCE tickets;
CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
CREATE TRIGGER touched BEFORE UPDATE ON users FOR EACH ROW EXECUTE FUNCTION touch();
)";
    }
    History history;
    history.migrations.push_back({.id = "1", .name = "shop"});
    history.migrations.back().up =
        Replayer(dialect).run(dialect == Dialect::MySql ? text.replace('"', '`') : text).script;
    return history;
}

const History &shop(Dialect dialect)
{
    static std::map<Dialect, History> shops;
    if (!shops.contains(dialect))
        shops[dialect] = shopOn(dialect);
    return shops[dialect];
}

} // namespace

QList<Dialect> dialectsLettered(const QString &letters)
{
    QList<Dialect> dialects(allDialects.begin(), allDialects.end());
    dialects.removeIf([&](Dialect each) { return !letters.contains(dialectId(each).front()); });
    return dialects;
}

Typing::Typing(Dialect engine, QByteArray text)
    : dialect(engine),
      history(shop(engine)),
      offset(static_cast<int>(text.indexOf('|'))),
      file(SourceFile::fromBytes("typed.sql", text.remove(offset, 1))),
      sql(Span::whole(file))
{
}

QStringList Typing::offers() const
{
    QStringList texts;
    for (const Completion &item : complete().items)
        texts << item.text;
    return texts;
}

} // namespace migrascope::testing

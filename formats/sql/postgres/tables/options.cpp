#include "formats/sql/postgres/tables/options.h"

#include <algorithm>

namespace migrascope::sql::postgres {
namespace {

QString storageProperty(Ast option)
{
    return "with " + qualify(option["defnamespace"].text(), option["defname"].text());
}

/// As it can be written again.
QString optionValue(const Statement &statement, Ast option)
{
    const Ast value = option["arg"];
    if (value.is("TypeName"))
        return value["names"].last().text();
    if (!value.is("Integer") && !value.is("Float")) {
        const QString text = value ? value.text() : "true";
        const bool isWord = text == u"true" || text == u"false" || text == u"on";
        return isWord ? text : '\'' + QString(text).replace('\'', "''") + '\'';
    }
    // The tree of release 15 has zero for every negative number.
    const Tokens &tokens = statement.tokens();
    const auto number = std::ranges::find_if(tokens, [&](const Token &token) {
        return token.begin > option.location() && token.kind == Token::Kind::Number;
    });
    return number == tokens.end() ? QString() : spelled(number - (std::prev(number)->is("-") ? 1 : 0), number + 1);
}

} // namespace

void setStorageOptions(const Execution &run, Entity &entity, Ast options)
{
    for (const Ast option : options) {
        // Old dumps say OIDS = false, which means nothing now.
        if (option["defname"] != "oids")
            entity.properties.insert(storageProperty(option), optionValue(run.statement, option));
    }
}

void resetStorageOptions(Entity &entity, Ast options)
{
    for (const Ast option : options)
        entity.properties.remove(storageProperty(option));
}

void setCountingOptions(const Execution &run, NamedObject &sequence, Ast options)
{
    for (const char *name : {"increment", "minvalue", "maxvalue", "start", "cache"}) {
        const Ast option = options.option(name);
        const QString value = option["arg"] ? optionValue(run.statement, option) : QString();
        const bool isUsual = value == u"1" && option["defname"] != "maxvalue" &&
                             (option["defname"] != "start" || !options.option("minvalue")["arg"]);
        if (option && (value.isEmpty() || isUsual))
            sequence.properties.remove(name);
        else if (option)
            sequence.properties.insert(name, value);
    }
    if (options.hasOptionOn("cycle"))
        sequence.properties.insert("cycle", {});
    else if (options.option("cycle"))
        sequence.properties.remove("cycle");
}

} // namespace migrascope::sql::postgres

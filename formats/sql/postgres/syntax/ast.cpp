#include "formats/sql/postgres/syntax/ast.h"

namespace migrascope::sql::postgres {

QStringList Ast::names() const
{
    if (is("String"))
        return {text()};
    QStringList texts;
    for (const Ast item : *this)
        texts << item.text();
    return texts;
}

Ast Ast::operator[](std::string_view childKey) const
{
    for (const Ast child : *this) {
        if (child.m_cell->key[0] == childKey[0] && child.key() == childKey)
            return child;
    }
    return Ast();
}

Ast Ast::at(int index) const
{
    for (const Ast child : *this) {
        if (index-- == 0)
            return child;
    }
    return Ast();
}

int Ast::firstLocation() const
{
    int first = -1;
    for (int i = 0; m_cell && i < m_cell->extent; ++i) {
        const Ast each(m_cell + i);
        if (each.key() == "location" && each.number() >= 0 && (first < 0 || each.number() < first))
            first = each.number();
    }
    return first;
}

Ast Ast::option(std::string_view name) const
{
    for (const Ast element : *this) {
        if (element["defname"] == name)
            return element;
    }
    return Ast();
}

bool Ast::hasOptionOn(std::string_view name) const
{
    const Ast value = option(name)["arg"];
    const bool isZero = (value.is("Integer") || value.is("Boolean")) && value.number() == 0;
    return option(name) && !isZero && value != "false" && value != "off";
}

std::optional<QString> Ast::stringConstant() const
{
    const Ast value = (*this)["sval"];
    return is("A_Const") && value ? std::optional(value["sval"].text()) : std::nullopt;
}

} // namespace migrascope::sql::postgres

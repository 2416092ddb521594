#pragma once

#include "formats/hasura/metadata/item.h"

#include <optional>
#include <vector>

namespace migrascope::hasura {

/// Describes one key of an action and its value, for templates, forms, completion and hover alike.
struct Argument {
    enum class Type {
        Text,
        /// It has `words` if leaving it out is a third choice.
        Flag,
        Number,
        /// One of `words`.
        Word,
        Sql,
        /// A plain name, or a map of the three after them. `parts` are other keys that the map may have.
        Table,
        Function,
        SchemaName,
        TableName,
        FunctionName,
        /// Of the table at hand, or of the `remote_table` beside it.
        Column,
        RemoteColumn,
        /// `"*"` or a list of columns.
        Columns,
        Role,
        /// The name of an item of `kind` that is there, or of one that is being made.
        Item,
        NewName,
        GraphQlType,
        Collection,
        Query,
        /// A condition on the rows of the table at hand, what it says of one column, and a value in that.
        Rule,
        Comparison,
        Operand,
        Map,
        /// The one element of `parts` describes each item, or the value under each column's name.
        List,
        ByColumn,
        /// An item of a migration, and its `type`.
        Action,
        ActionType,
        Any,
    };

    /// A template has all that is not Optional.
    enum class Use { Optional, Usual, Required };

    /// Which of the names that exist will do.
    enum class Pool {
        All,
        /// Of tables and functions.
        Tracked,
        Untracked,
        /// Tables and roles that have an item of `kind`, or roles that have none.
        Holding,
        Lacking,
        /// Columns with a foreign key, and tables with one to the table at hand.
        Referring,
    };

    Type type = Type::Any;
    QString key{};
    /// Whole sentences.
    QString help{};
    Use use = Use::Optional;
    Pool pool = Pool::All;
    Item::Kind kind = Item::Kind::Tracking;
    /// In YAML: what a template says where no name can be filled in.
    QString example{};
    QStringList words{};
    /// It cannot stand beside these keys.
    QStringList rivals{};
    std::vector<Argument> parts{};
    /// The column or relationship that the key names.
    ObjectId named = 0;

    Argument required(const QString &sample = {}) const;
    Argument usual(const QString &sample = {}) const;
    Argument from(Pool names, Item::Kind of = Item::Kind::Tracking) const;
    Argument unless(const QString &rival) const;
    Argument with(std::vector<Argument> more) const;

    bool isReference() const { return type == Type::Table || type == Type::Function; }
    /// Its value is a map or list that is described key by key.
    bool isCompound() const;
};

using ArgumentList = std::vector<Argument>;

ArgumentList operator+(ArgumentList first, const ArgumentList &second);

/// Short ways to write a description.
namespace described {

using Type = Argument::Type;
using Pool = Argument::Pool;
using Kind = Item::Kind;

Argument value(Type type, const QString &key, const QString &help);
Argument text(const QString &key, const QString &help);
Argument flag(const QString &key, const QString &help);
/// Leaving it out is not the same as false.
Argument threeWayFlag(const QString &key, const QString &help);
Argument number(const QString &key, const QString &help);
Argument word(const QString &key, const QStringList &words, const QString &help);
Argument map(const QString &key, const QString &help, ArgumentList parts);
Argument list(const QString &key, const QString &help, Argument item);
Argument listOfMaps(const QString &key, const QString &help, ArgumentList parts);
/// These three are required.
Argument item(const QString &key, Kind kind, const QString &help);
Argument newName(const QString &key, Kind kind, const QString &example, const QString &help);
Argument trackedTable(const QString &help);
Argument comment();

} // namespace described

} // namespace migrascope::hasura

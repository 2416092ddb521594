#pragma once

#include "models/source/span.h"

#include <QMap>
#include <QStringList>

#include <optional>

namespace migrascope::depot {

struct PropertyType {
    /// Named is a schema's name until resolveDefinitions() finds out what kind of schema that is.
    enum class Base { Unreadable, BuiltIn, Named, Enum, Struct, Reference };

    struct Container {
        /// `array`, `set` or `map`.
        QString name{};
        bool holdsRequired = false;
    };

    /// Outermost first.
    QList<Container> containers{};
    Base base = Base::Unreadable;
    /// `string`, `decimal(10,2)`, or a schema's name.
    QString name{};
    Span span{};

    bool is(Base wanted) const { return containers.isEmpty() && base == wanted; }
    /// `array<string>`.
    QString text() const;
};

struct Property {
    QString name{};
    Span span{};
    PropertyType type{};
    bool required = false;
    bool inherited = false;
    std::optional<QString> defaultValue{};
    QString description{};
    /// The keys that are kept but not interpreted.
    QMap<QString, QString> attributes{};
};

/// One schema of a package.
struct Definition {
    enum class Kind { Object, View, Struct, Interface, Enum, Sequence, Function, Unknown };

    struct Parent {
        QString name{};
        Span span{};
    };

    /// Qualified.
    QString name{};
    Span nameSpan{};
    Span span{};
    Kind kind = Kind::Object;
    qint64 version = 1;
    /// The name, where no version is written.
    Span versionSpan{};
    QList<Parent> parents{};
    QList<Property> properties{};
    QStringList values{};
    QString sql{};
    Span sqlSpan{};
    bool materialized = false;
    /// Snowflake's. Empty where none is written.
    QString tableType{};
    QString description{};
    QMap<QString, QString> attributes{};
    /// A part could not be read. That has been reported, so nothing is concluded from what it seems to lack.
    bool flawed = false;

    QString space() const { return spaceOf(name); }
    const Property *property(const QString &propertyName) const;
    QStringList propertyNames() const;
    bool hasRows() const { return kind == Kind::Object || kind == Kind::View; }
    /// A view need not declare what its query gives.
    bool hasUnknownProperties() const { return flawed || (kind == Kind::View && properties.isEmpty()); }

    static QString spaceOf(const QString &qualifiedName);
    static QString simpleNameOf(const QString &qualifiedName);
};

using Definitions = QMap<QString, Definition>;

/// Null if there is none.
const Definition *definitionNamed(const Definitions &definitions, const QString &name);

/// The names of the objects and views.
QStringList schemasWithRows(const Definitions &definitions);

/// The kind that a `type` key stands for.
Definition::Kind kindFromSpelling(const QString &spelling);
QStringList kindSpellings();

/// The fields that every object has.
const QStringList &builtInFields();

/// These take no notice of where, or in which order, things are written.
bool sameProperty(const Property &left, const Property &right);
bool sameDefinition(const Definition &left, const Definition &right);
/// The same names, types and nullability.
bool sameStructure(const Definition &left, const Definition &right);

} // namespace migrascope::depot

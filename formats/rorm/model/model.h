#pragma once

#include "formats/document/node.h"

#include <QMap>

namespace migrascope::rorm {

struct Annotation {
    /// In the order of the numbers that are hashed.
    enum class Kind {
        AutoCreateTime,
        AutoUpdateTime,
        AutoIncrement,
        Choices,
        DefaultValue,
        Index,
        MaxLength,
        NotNull,
        PrimaryKey,
        Unique,
        ForeignKey
    };

    Kind kind = Kind::NotNull;
    Span span{};
    /// Of the shape that the kind calls for.
    Node value{};
};

struct Field {
    QString name{};
    Span span{};
    Span nameSpan{};
    /// In the released spelling.
    QString type{};
    /// In the order written, which is hashed.
    std::vector<Annotation> annotations{};
    Node sourceDefinedAt{};

    /// The reference page's rules apply to it.
    bool isPublished = false;
    /// A part of it could not be read, which has been reported.
    bool isDamaged = false;
    /// Not even an empty list of them is written.
    bool lacksAnnotations = false;
    /// It came after its model, so its place among the model's fields is not known.
    bool wasAddedLater = false;

    const Annotation *find(Annotation::Kind kind) const;
    bool has(Annotation::Kind kind) const { return find(kind) != nullptr; }
    /// Replaces the annotation of this kind, or puts it where rorm's macros would.
    void set(Annotation annotation);
};

struct IndexDefinition {
    Span span{};
    /// May be empty.
    QString name{};
    QStringList columns{};
    bool unique = false;
    QList<Span> columnSpans{};

    QString sqlName(const QString &table) const;
};

struct Model {
    QString name{};
    /// The latest operation that may have left it without a key.
    Span span{};
    Span nameSpan{};
    std::vector<Field> fields{};
    std::vector<IndexDefinition> indexes{};
    Node sourceDefinedAt{};
    bool isPublished = false;
    bool isDamaged = false;

    Field *field(const QString &fieldName);
};

/// In the released spelling, in the order of Annotation::Kind.
const QStringList &annotationNames();
QString nameOf(Annotation::Kind kind);
/// `NotNull` for `not_null`, in the same order.
const QStringList &publishedAnnotationNames();
/// In either spelling.
std::optional<Annotation::Kind> annotationNamed(const QString &name);
/// Today's types, in the order of the numbers that are hashed.
const QStringList &typeNames();
/// The types that only the reference page has or spells so, each with the name that it has in a Field.
const QMap<QString, QString> &publishedTypes();
bool isTimeType(const QString &type);
/// `Restrict` and so on, likewise.
const QStringList &actionNames();

Node integerNode(qint64 value, const QString &key = {});

} // namespace migrascope::rorm

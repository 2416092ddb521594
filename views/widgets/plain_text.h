#pragma once

#include <QLabel>

namespace migrascope {

// Qt guesses at markup in tooltips and labels, and takes `&` for a mnemonic. Text from files goes through these.

QString plainToolTip(const QString &text);
QString plainMenuText(QString text);
QLabel *plainLabel(const QString &text = {});

/// One line of plain text that shortens itself to the space it gets, and then has the whole as its tooltip.
class ElidedLabel : public QLabel {
    Q_OBJECT

public:
    enum class Style { Title, Strong, Muted };

    explicit ElidedLabel(Style style, const QString &text = {});

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    Style m_style;
};

} // namespace migrascope

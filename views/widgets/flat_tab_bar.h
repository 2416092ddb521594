#pragma once

#include <QTabBar>

namespace migrascope {

/// Tabs drawn as underlined words, or as the segments of a switch. Their texts are plain, with no mnemonics.
class FlatTabBar : public QTabBar {
    Q_OBJECT

public:
    enum class Look { Underline, Switch };

    FlatTabBar(Look look, const QString &name, const QStringList &titles = {});

    /// Signals nothing.
    void setTitles(const QStringList &titles);

protected:
    QSize tabSizeHint(int index) const override;
    QSize minimumTabSizeHint(int index) const override;
    void paintEvent(QPaintEvent *event) override;

private:
    void paintCurrentMark(QPainter &painter) const;

    Look m_look;
    QStringList m_titles;
};

} // namespace migrascope

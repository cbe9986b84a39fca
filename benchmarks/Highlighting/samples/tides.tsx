export const Row = ({ port, height }: Props): JSX.Element => (
  <tr key={port} className="tide é" onClick={() => select<string>(port)}>
    {/* 🌊 */}
    <Cell {...rest}>{height > 4 ? <b>大潮</b> : height.toFixed(2)} &amp; more</Cell>
  </tr>
);

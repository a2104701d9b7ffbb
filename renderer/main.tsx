import './styles/theme.css';
import './styles/controls.css';
import { createRoot } from 'react-dom/client';
import { App } from './frame/app.js';
import { connect } from './state/connect.js';

await connect();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
